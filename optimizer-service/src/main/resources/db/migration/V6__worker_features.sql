alter table worker
    add features text[] not null default '{}',
    add max_runs integer; -- of all fidelities together; null if only its slots limit it

-- The features that a worker must have to be given the run.
alter table evaluation add needs text[] not null default '{}';
