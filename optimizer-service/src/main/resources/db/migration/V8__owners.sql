alter table study
    add owner_token uuid references token, -- the token that submitted it, if that is known
    add owner       text; -- that token's name. Tokens of one name are one owner

-- A stored idempotency key begins with the id of the token that sent it.
update study s set owner_token = t.id, owner = t.name from token t where starts_with(s.idempotency_key, t.id || ' ');
