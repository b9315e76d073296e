-- By attempt, why a scheduler does not start its job, as of the worker's last heartbeat.
alter table worker add held_up jsonb not null default '{}';

-- The attempts that hold a lease and whose jobs are held up.
create view held_up_attempt as
select a.id, a.evaluation_id, a.revision, w.held_up ->> cast(a.id as text) as reason
from attempt a join worker w on w.id = a.worker_id
where a.lease_until is not null and w.held_up ->> cast(a.id as text) is not null;
