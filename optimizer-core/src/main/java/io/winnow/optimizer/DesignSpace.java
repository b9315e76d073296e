package io.winnow.optimizer;

import io.winnow.model.study.Variable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Maps designs to and from the unit cube, in which all modelling and all distances are. */
record DesignSpace(List<Variable> variables) {
    int dimension() {
        return variables.size();
    }

    double[] toUnit(Map<String, Double> design) {
        double[] x = new double[dimension()];
        for (int i = 0; i < x.length; i++) {
            Variable variable = variables.get(i);
            Double value = design.get(variable.name());
            if (value == null) {
                throw new IllegalArgumentException("An evaluation has no value for '" + variable.name() + "'");
            }
            double lower = warp(variable, variable.lower());
            double width = warp(variable, variable.upper()) - lower;
            x[i] = width > 0 ? (warp(variable, value) - lower) / width : 0;
        }
        return x;
    }

    Map<String, Double> toNatural(double[] x) {
        Map<String, Double> design = new LinkedHashMap<>();
        for (int i = 0; i < x.length; i++) {
            design.put(variables.get(i).name(), toNatural(variables.get(i), x[i]));
        }
        return design;
    }

    /** The faces of the cube give the bounds exactly, and rounding never oversteps them. */
    private static double toNatural(Variable variable, double share) {
        if (share <= 0 || share >= 1) {
            return share <= 0 ? variable.lower() : variable.upper();
        }
        double lower = warp(variable, variable.lower());
        double warped = lower + share * (warp(variable, variable.upper()) - lower);
        double value = variable.scale() == Variable.Scale.LOG ? Math.exp(warped) : warped;
        return Math.max(variable.lower(), Math.min(variable.upper(), value));
    }

    private static double warp(Variable variable, double value) {
        return variable.scale() == Variable.Scale.LOG ? Math.log(value) : value;
    }
}
