-- Each round of publishing takes one value, and numbers its jobs from there.
create sequence turn_seq increment by 100;

alter table evaluation
    add turn         bigint not null default 0, -- the place of its latest job in the order of its queue
    add passed_on_at timestamptz; -- when a worker last left its job to others

create index evaluation_turn_of_study on evaluation (study_id, fidelity, turn) where turn > 0 and started and state <> 'QUEUED';
create index evaluation_turn_in_queue on evaluation (queue, turn) where turn > 0 and started and state <> 'QUEUED';
