-- How long the solver ran, by its worker, with no wait in a scheduler's queue. Null if the worker did not say.
alter table attempt add solver_seconds double precision;
