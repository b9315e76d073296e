create index evaluation_gradients on evaluation (study_id) where gradients is not null;
