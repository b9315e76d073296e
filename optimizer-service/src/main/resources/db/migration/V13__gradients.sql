alter table evaluation
    add gradients      text, -- JSON, by output and then by variable
    add lost_gradients text; -- JSON: by output, why a gradient that was due is missing

create index evaluation_lost_gradients on evaluation (study_id) where lost_gradients is not null;
