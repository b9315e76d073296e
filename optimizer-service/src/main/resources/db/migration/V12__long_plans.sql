-- What each coordinator says of the plans that take long or wait for their turn. A row holds for one version of its study,
-- and only until the time given, since its coordinator may die. It has no foreign key, so that writing it waits for no lock.
create table long_plan (
    study_id    uuid        not null,
    coordinator uuid        not null,
    version     bigint      not null,
    reason      text        not null,
    until       timestamptz not null,
    primary key (study_id, coordinator)
);
