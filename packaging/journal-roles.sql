-- The two roles of a journal that a team shares. Run this as the journal's owner, in its database, once
-- `countersign-mcp check` has created the journal. It can be run again. The owner needs CREATEROLE the first time.
--
--   countersign_server    asks, and runs what has been approved; it cannot approve
--   countersign_operator  also approves and rejects
--
-- Neither can change a request, an audit entry or the tables themselves.

BEGIN;
SET LOCAL search_path = countersign;
SET LOCAL client_min_messages = warning;

DO $$
BEGIN
    IF to_regrole('countersign_server') IS NULL THEN
        CREATE ROLE countersign_server;
    END IF;
    IF to_regrole('countersign_operator') IS NULL THEN
        CREATE ROLE countersign_operator IN ROLE countersign_server;
    END IF;
END
$$;

GRANT USAGE ON SCHEMA countersign TO countersign_server;
GRANT SELECT ON ALL TABLES IN SCHEMA countersign TO countersign_server;
GRANT INSERT ON audit, decisions, plans, processes, requests, runs TO countersign_server;
GRANT UPDATE ON audit_head, plans, processes TO countersign_server;
GRANT UPDATE (closed_at, void_reason) ON requests TO countersign_server;
GRANT UPDATE (state, open_intent, result) ON runs TO countersign_server;
GRANT DELETE ON plans, processes, requests TO countersign_server;
GRANT DELETE ON decisions TO countersign_operator;

DO $$
DECLARE
    policy record;
    guarded text;
BEGIN
    FOR policy IN SELECT policyname, tablename FROM pg_policies WHERE schemaname = 'countersign' LOOP
        EXECUTE format('DROP POLICY %I ON %I', policy.policyname, policy.tablename);
    END LOOP;
    FOREACH guarded IN ARRAY ARRAY['audit', 'decisions', 'requests', 'runs'] LOOP
        EXECUTE format('ALTER TABLE %I ENABLE ROW LEVEL SECURITY', guarded);
        EXECUTE format('CREATE POLICY reading ON %I FOR SELECT TO countersign_server USING (true)', guarded);
        EXECUTE format('CREATE POLICY operating ON %I TO countersign_operator USING (true)', guarded);
    END LOOP;
END
$$;

-- With no policy for DELETE, a server's pruning of old requests finds no rows, and is left to operators.
CREATE POLICY asking ON requests FOR INSERT TO countersign_server WITH CHECK (true);
CREATE POLICY closing ON requests FOR UPDATE TO countersign_server USING (closed_at IS NULL) WITH CHECK (true);

-- A server records `client` approval, and carries a standing rejection over to a new request.
CREATE POLICY deciding ON decisions FOR INSERT TO countersign_server
    WITH CHECK (approved = 0 OR EXISTS (SELECT FROM requests WHERE id = request_id AND needs_operator = 0));

CREATE POLICY claiming ON runs FOR INSERT TO countersign_server
    WITH CHECK (EXISTS (SELECT FROM decisions d
                        WHERE d.request_id = runs.request_id AND d.step = runs.step AND d.approved = 1));
CREATE POLICY running ON runs FOR UPDATE TO countersign_server USING (true);

CREATE POLICY recording ON audit FOR INSERT TO countersign_server
    WITH CHECK (event NOT IN ('approved', 'self-approved'));

COMMIT;
