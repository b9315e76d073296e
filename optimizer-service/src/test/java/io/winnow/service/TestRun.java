package io.winnow.service;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.model.api.EvaluationDetail;
import io.winnow.model.history.Evaluation;
import io.winnow.model.history.EvaluationState;
import io.winnow.model.work.Job;
import java.util.List;

/** One evaluation of a {@link TestStudy}. */
public record TestRun(TestCoordinator coordinator, TestStudy study, int number) {
    /** @param route below the evaluation's own */
    public Response request(String method, String route, Object body) {
        return study.request(method, "/evaluations/" + number + route, body);
    }

    public EvaluationDetail detail() {
        return request("GET", "", null).as(EvaluationDetail.class);
    }

    public Evaluation evaluation() {
        return detail().evaluation().evaluation();
    }

    public EvaluationState state() {
        return evaluation().state();
    }

    public List<EvaluationDetail.Attempt> attempts() {
        return detail().attempts();
    }

    /** Empties the outbox, and returns every job that has been published for it, oldest first. */
    public List<Job> jobs() {
        return coordinator.publish().stream()
                .filter(job -> job.study().equals(study.id()) && job.evaluation() == number)
                .toList();
    }

    /** The latest of its {@link #jobs}. */
    public Job job() {
        List<Job> jobs = jobs();
        assertThat(jobs).as("the jobs of evaluation %d", number).isNotEmpty();
        return jobs.get(jobs.size() - 1);
    }
}
