package io.winnow.client.command;

import picocli.CommandLine;

/** Answers {@code --version}. */
public final class Manifest implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
        return new String[] {"winnow " + Manifest.class.getPackage().getImplementationVersion()};
    }
}
