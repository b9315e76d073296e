package io.winnow.optimizer.strategy.batch;

import io.winnow.optimizer.Reasons;
import io.winnow.optimizer.acquisition.AcquisitionSearch;
import io.winnow.optimizer.model.OutputModels;
import io.winnow.optimizer.strategy.InitialDesign;
import io.winnow.optimizer.strategy.Iteration;
import io.winnow.optimizer.strategy.Strategy;

/** A strategy that plans on the models of a history with no pending run. {@link Batch} does all that such strategies share. */
interface BatchStrategy extends Strategy {
    Plan plan(Iteration iteration, OutputModels models, AcquisitionSearch search);

    @Override
    default Reasons propose(Iteration iteration) {
        return iteration.number() == 0 ? InitialDesign.propose(iteration) : Batch.propose(this, iteration);
    }
}
