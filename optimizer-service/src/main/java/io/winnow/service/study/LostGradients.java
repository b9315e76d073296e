package io.winnow.service.study;

import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Tells of the runs that have their values but lack a gradient, since nothing else in a study's course would show it. */
@Component
class LostGradients {
    private final JdbcClient sql;

    LostGradients(JdbcClient sql) {
        this.sql = sql;
    }

    /** One for each fidelity that has such runs. */
    List<String> warnings(UUID study) {
        return sql.sql("""
                select distinct on (fidelity) fidelity, count(*) over (partition by fidelity) as runs, number, lost_gradients
                from evaluation where study_id = ? and lost_gradients is not null and not excluded
                order by fidelity, number desc""")
                .param(study)
                .query((row, index) -> {
                    Map<String, String> causes = EvaluationRow.CAUSES.readValue(row.getString("lost_gradients"));
                    Map.Entry<String, String> loss =
                            causes.entrySet().iterator().next();
                    return "Gradients were lost in " + row.getInt("runs") + " of the runs of fidelity '"
                            + row.getString("fidelity") + "', whose values still count. The latest is that of "
                            + loss.getKey() + " in evaluation " + row.getInt("number") + ": " + loss.getValue()
                            + (loss.getValue().matches(".*[.?]") ? "" : ".");
                })
                .list();
    }
}
