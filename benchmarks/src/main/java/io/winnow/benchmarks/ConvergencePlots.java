package io.winnow.benchmarks;

import io.winnow.benchmarks.Convergence.Step;
import io.winnow.model.study.StudyDefinition;
import io.winnow.model.text.Words;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Plots of the best value against cost and against time: each strategy's median over the seeds, and its quartiles. */
public final class ConvergencePlots {
    private static final int WIDTH = 760;
    private static final int HEIGHT = 420;
    private static final int LEFT = 90;
    private static final int RIGHT = 610;
    private static final int TOP = 45;
    private static final int BOTTOM = 365;
    private static final int MAX_FILE_STEM = 60;

    /** From Okabe and Ito's palette, which colour-blind readers can tell apart. */
    private static final List<String> COLOURS =
            List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000");

    private final List<BenchResult> results;
    private final StudyDefinition study;
    private final Convergence against;
    private final List<List<Step>> curves;
    private final PlotAxis x;
    private final PlotAxis y;
    private final StringBuilder svg = new StringBuilder();

    private ConvergencePlots(List<BenchResult> results, Convergence against) {
        this.results = results;
        this.against = against;
        study = results.get(0).study();
        curves = results.stream().map(against::steps).toList();
        List<Step> steps = curves.stream().flatMap(List::stream).toList();
        x = PlotAxis.covering(steps.stream().flatMapToDouble(step -> DoubleStream.of(0, step.spent())), LEFT, RIGHT);
        y = PlotAxis.covering(
                DoubleStream.concat(
                        steps.stream().flatMapToDouble(step -> DoubleStream.of(step.better(), step.worse())),
                        Stream.ofNullable(study.stop().target()).mapToDouble(Double::doubleValue)),
                BOTTOM,
                TOP);
    }

    /** SVG documents by file name: {@code PROBLEM-cost.svg} and {@code PROBLEM-time.svg} for each problem. */
    public static Map<String, String> render(List<BenchResult> results) {
        Map<String, String> files = new LinkedHashMap<>();
        results.stream()
                .collect(Collectors.groupingBy(BenchResult::problem, LinkedHashMap::new, Collectors.toList()))
                .forEach((problem, group) -> {
                    String stem = problem.replaceAll("[^A-Za-z0-9_-]+", "_");
                    for (Convergence against : Convergence.values()) {
                        files.put(
                                stem.substring(0, Math.min(stem.length(), MAX_FILE_STEM)) + "-" + Words.of(against)
                                        + ".svg",
                                new ConvergencePlots(group, against).draw());
                    }
                });
        return files;
    }

    private String draw() {
        add(
                "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' viewBox='0 0 %1$d %2$d'"
                        + " font-family='sans-serif' font-size='13'>",
                WIDTH, HEIGHT);
        add("<rect width='100%%' height='100%%' fill='white'/>");
        int seeds = results.get(0).runs().size();
        text(
                LEFT,
                TOP - 18,
                "start",
                study.name() + (seeds == 1 ? ": one seed" : ": median and quartiles of " + seeds + " seeds"));
        drawAxes();
        for (int i = 0; i < curves.size(); i++) {
            List<String> outline = staircase(curves.get(i), Step::better);
            Collections.reverse(outline);
            outline.addAll(staircase(curves.get(i), Step::worse));
            add("<polygon points='%s' fill='%s' fill-opacity='0.13'/>", String.join(" ", outline), colour(i));
        }
        for (int i = 0; i < curves.size(); i++) {
            String style = "fill='none' stroke-width='2' stroke-linecap='round' stroke='" + colour(i) + "'";
            add("<polyline points='%s' %s/>", String.join(" ", staircase(curves.get(i), Step::median)), style);
            legend(i, results.get(i).strategy(), style);
        }
        Double target = study.stop().target();
        if (target != null) {
            String style = "stroke='#444' stroke-dasharray='4 4'";
            line(LEFT, y.pixel(target), RIGHT, y.pixel(target), style);
            legend(curves.size(), "target", style);
        }
        add("</svg>");
        return svg.toString();
    }

    private void drawAxes() {
        for (BigDecimal tick : x.ticks()) {
            double pixel = x.pixel(tick.doubleValue());
            line(pixel, TOP, pixel, BOTTOM, "stroke='#e4e4e4'");
            text(pixel, BOTTOM + 18, "middle", PlotAxis.label(tick));
        }
        for (BigDecimal tick : y.ticks()) {
            double pixel = y.pixel(tick.doubleValue());
            line(LEFT, pixel, RIGHT, pixel, "stroke='#e4e4e4'");
            text(LEFT - 8, pixel + 4, "end", PlotAxis.label(tick));
        }
        text((LEFT + RIGHT) / 2.0, BOTTOM + 42, "middle", against.label);
        add("<g transform='rotate(-90)'>");
        text(
                -(TOP + BOTTOM) / 2.0,
                20,
                "middle",
                study.multiObjective()
                        ? "hypervolume"
                        : "best " + study.objective().name());
        add("</g>");
    }

    /** The corners of a line that holds each value until the next step. */
    private List<String> staircase(List<Step> steps, ToDoubleFunction<Step> value) {
        List<String> corners = new ArrayList<>();
        for (int i = 0; i < steps.size(); i++) {
            double before = value.applyAsDouble(steps.get(Math.max(0, i - 1)));
            double after = value.applyAsDouble(steps.get(i));
            if (i == 0 || i == steps.size() - 1 || after != before) {
                double across = x.pixel(steps.get(i).spent());
                corners.add(String.format(Locale.ROOT, "%.1f,%.1f", across, y.pixel(before)));
                corners.add(String.format(Locale.ROOT, "%.1f,%.1f", across, y.pixel(after)));
            }
        }
        return corners;
    }

    private static String colour(int curve) {
        return COLOURS.get(curve % COLOURS.size());
    }

    private void legend(int row, String name, String style) {
        double height = TOP + 10 + 22.0 * row;
        line(RIGHT + 16, height, RIGHT + 38, height, style);
        text(RIGHT + 44, height + 4, "start", name);
    }

    private void line(double x1, double y1, double x2, double y2, String style) {
        add("<line x1='%.1f' y1='%.1f' x2='%.1f' y2='%.1f' %s/>", x1, y1, x2, y2, style);
    }

    private void text(double across, double down, String anchor, String content) {
        String escaped = content.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
        add("<text x='%.1f' y='%.1f' text-anchor='%s'>%s</text>", across, down, anchor, escaped);
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency for one method.
    private void add(String format, Object... values) {
        svg.append(String.format(Locale.ROOT, format, values)).append('\n');
    }
}
