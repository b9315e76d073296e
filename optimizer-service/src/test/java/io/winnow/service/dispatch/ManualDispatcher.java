package io.winnow.service.dispatch;

import io.winnow.model.work.Job;
import java.util.List;
import org.springframework.context.ApplicationContext;

/** Stands in for {@link Dispatcher} and the broker: the real outbox is emptied when a test asks. */
public record ManualDispatcher(ApplicationContext context) {
    public List<Job> publish() {
        return context.getBean(Outbox.class).take().values().stream()
                .flatMap(List::stream)
                .toList();
    }
}
