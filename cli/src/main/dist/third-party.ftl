What Winnow bundles, in lib/ and winnow-worker.jar, with the licences that each part declares.
Where a jar holds the licence's text or a notice, that is in its META-INF folder.

Four of the jars hold more than Java:
- embedded-postgres-binaries: PostgreSQL (PostgreSQL License), with the shared libraries that it needs, such as
  OpenSSL (Apache-2.0), ICU (Unicode License), libxml2 and libxslt (MIT), zlib (Zlib), OSSP uuid (MIT) and liblzma (public domain).
- openblas: OpenBLAS (BSD-3-Clause), with GCC's runtime libraries (GPL-3.0 with the GCC Runtime Library Exception, and
  LGPL-2.1 for libquadmath).
- jna: its native part, which includes libffi (MIT).
- echarts: Apache ECharts (Apache-2.0), which includes ZRender (BSD-3-Clause).

<#list dependencyMap as entry>
<#assign part = entry.getKey()/>
${part.groupId}:${part.artifactId}:${part.version}
    ${entry.getValue()?join("; ")}
</#list>
