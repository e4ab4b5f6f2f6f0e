#include "tests/support/Check.h"
#include "tests/support/Files.h"
#include "tests/workflow/ProxyShop.h"

using namespace Countersign;

namespace {

const QString maskTool = u"plan_mask_rule"_s;
const QString rehearsalTool = u"plan_rehearsal"_s;

QString planUri(const QString &planId)
{
    return u"shardingsphere://workflows/"_s + planId;
}

QStringList stepStates(const QJsonObject &payload)
{
    QStringList states;
    const QJsonArray results = payload[u"step_results"].toArray();
    for (const auto &entry : results) {
        const QJsonObject result = entry.toObject();
        states.append(result[u"approval_step"].toString() + u' ' + result[u"status"].toString());
    }
    return states;
}

QJsonObject withArgument(QJsonObject arguments, const QString &name, const QJsonValue &value)
{
    arguments.insert(name, value);
    return arguments;
}

} // namespace

// The engine is the same on every Proxy, so it is tested on one. Each test has a table of its own.
class tst_Workflow : public QObject
{
    Q_OBJECT

private Q_SLOTS:
    void initTestCase();
    void init();
    void cleanupTestCase() { m_shop.reset(); }

    void runsOnceAndOnlyAfterApproval();
    void rejectionRunsNothing();
    void followsTheApprovalMode();
    void planningAgainVoidsTheApproval();
    void changedRulesVoidTheApproval();
    void clarifiesEverythingAtOnce();
    void asksInAForm();
    void manualPackageIsValidatedAndReverted();
    void validationNoticesAVanishedSibling();
    void appliesStepByStep();
    void continuesAfterAFailure();
    void taskRunsOnAndIsCancelled();
    void planOutlivesItsSession();
    void revertRefusesChangedRules();
    void secretsAppearNowhere();
    void servesResourcesPromptAndCompletions();

private:
    McpClient &client() { return m_shop->client(); }
    const PlanDriver &plans() const { return m_shop->plans(); }
    QJsonObject maskPhone() const { return keepEnds(m_table, u"phone"_s); }
    QJsonObject rehearsal(const QString &database) const
    {
        return {{u"database"_s, database}, {u"table"_s, m_table}};
    }
    bool isOpen(const ToolReply &reply)
    {
        return client().run({u"approvals"_s, u"list"_s}).output.contains(reply[u"approval_id"].toString());
    }
    QString stored(const QString &expression)
    {
        return m_shop->database().storage(0).value(u"SELECT %1 FROM %2"_s.arg(expression, m_table));
    }

    std::unique_ptr<ProxyShop> m_shop;
    QString m_table;
    int m_tableCount = 0;
};

void tst_Workflow::initTestCase()
{
    const QList<Lab::Target> proxies = Lab::targets(Lab::Proxy);
    if (proxies.isEmpty())
        QSKIP("This run has no Proxy.");
    auto shop = ProxyShop::open(proxies.first());
    VERIFY_OK(shop);
    m_shop = *std::move(shop);
}

void tst_Workflow::init()
{
    m_table = u"customers%1"_s.arg(++m_tableCount);
    VERIFY_OK(m_shop->addCustomers(m_table));
}

void tst_Workflow::runsOnceAndOnlyAfterApproval()
{
    const QString id = plans().plan(maskTool, maskPhone())[u"plan_id"].toString();
    QCOMPARE(issueCodes(plans().applyOnce(id)), QStringList{u"WF-LIFE-002"_s});

    const ToolReply early = plans().validate(id);
    QCOMPARE(early.status(), u"failed"_s);
    QCOMPARE(early[u"applied"].toBool(true), false);
    QCOMPARE(early[u"rule_validation"][u"status"].toString(), u"failed"_s);
    QCOMPARE(early[u"sql_executability_validation"][u"status"].toString(), u"failed"_s);
    QCOMPARE(client().read(planUri(id)).value(u"status").toString(), u"planned"_s);

    const ToolReply preview = plans().preview(id);
    QVERIFY(isOpen(preview));
    QCOMPARE(issueCodes(plans().applyOnce(id, {u"ddl"_s})), QStringList{u"WF-LIFE-002"_s});
    const ToolReply waiting = plans().applyOnce(id);
    QCOMPARE(waiting.status(), u"awaiting-approval"_s);
    QCOMPARE(waiting[u"approval_id"], preview[u"approval_id"]);
    QCOMPARE(waiting[u"next_actions"][0][u"arguments"][u"execution_mode"].toString(),
             u"review-then-execute"_s);
    QCOMPARE(m_shop->masked(m_table), QStringList());

    QCOMPARE(plans().approve(waiting).exitCode, 0);
    QCOMPARE(m_shop->masked(m_table), QStringList());
    const ToolReply applied = plans().apply(id);
    QCOMPARE(applied.status(), u"completed"_s);
    QCOMPARE(applied[u"executed_distsql"].toArray(), QJsonArray{preview[u"preview_artifacts"][0][u"sql"]});
    QCOMPARE(m_shop->shown(m_table, u"phone"_s), u"138****5678"_s);

    QCOMPARE(issueCodes(plans().applyOnce(id)), QStringList{u"WF-LIFE-002"_s});
    QCOMPARE(plans().validate(id).status(), u"validated"_s);
    VERIFY_CONTAINS(client().run({u"audit"_s, u"list"_s, u"--json"_s}).output,
                    u"CREATE MASK RULE "_s + m_table);
    QCOMPARE(client().run({u"audit"_s, u"verify"_s}).exitCode, 0);
}

void tst_Workflow::rejectionRunsNothing()
{
    const PlanRun run = plans().prepare(maskTool, maskPhone());
    const QString reason = u"Support reads these."_s;
    QCOMPARE(
        client()
            .run({u"approvals"_s, u"reject"_s, run.preview[u"approval_id"].toString(), u"--reason"_s, reason})
            .exitCode,
        0);
    const ToolReply reply = plans().applyOnce(run.planId);
    QCOMPARE(reply.status(), u"rejected"_s);
    QCOMPARE(reply[u"reason"].toString(), reason);
    QCOMPARE(plans().applyOnce(plans().prepare(maskTool, maskPhone()).planId).status(), u"rejected"_s);
    QCOMPARE(m_shop->masked(m_table), QStringList());
}

void tst_Workflow::followsTheApprovalMode()
{
    const PlanRun frozen = plans().prepare(maskTool, withArgument(maskPhone(), u"database"_s, u"frozen"_s));
    VERIFY_RUN(frozen);
    QCOMPARE(issueCodes(plans().applyOnce(frozen.planId)), QStringList{u"WF-MODE-006"_s});
    QCOMPARE(m_shop->masked(m_table), QStringList());

    const PlanRun trusted = plans().prepare(maskTool, withArgument(maskPhone(), u"database"_s, u"trusted"_s));
    QCOMPARE(plans().applyOnce(trusted.planId).status(), u"completed"_s);
    QCOMPARE(m_shop->masked(m_table), QStringList{u"phone"_s});
}

void tst_Workflow::planningAgainVoidsTheApproval()
{
    const PlanRun run = plans().prepare(maskTool, maskPhone());
    QCOMPARE(plans().approve(run.preview).exitCode, 0);
    const PlanRun again =
        plans().prepare(maskTool, withArgument(keepEnds(m_table, u"phone"_s, 6), u"plan_id"_s, run.planId));
    QCOMPARE(again.planId, run.planId);
    QVERIFY(again.preview[u"approval_id"] != run.preview[u"approval_id"]);
    QCOMPARE(plans().applyOnce(run.planId).status(), u"awaiting-approval"_s);
    QCOMPARE(m_shop->masked(m_table), QStringList());
}

void tst_Workflow::changedRulesVoidTheApproval()
{
    PlanRun run = plans().prepare(maskTool, maskPhone());
    QCOMPARE(plans().approve(run.preview).exitCode, 0);
    VERIFY_OK(m_shop->maskBehindItsBack(m_table, u"email"_s));

    const ToolReply refused = plans().applyOnce(run.planId);
    QCOMPARE(issueCodes(refused), QStringList{u"WF-LIFE-007"_s});
    QCOMPARE(refused[u"issues"][0][u"details"][u"differences"][0][u"now"].toString(),
             u"column %1.email: MD5"_s.arg(m_table));
    QCOMPARE(m_shop->masked(m_table), QStringList{u"email"_s});
    QVERIFY(!isOpen(run.preview));

    const QJsonValue next = refused[u"next_actions"][0];
    run = plans().prepare(next[u"tool_name"].toString(), next[u"arguments"].toObject());
    QCOMPARE(plans().applyOnce(run.planId).status(), u"awaiting-approval"_s);
    plans().finish(run);
    VERIFY_RUN(run);
    QCOMPARE(m_shop->masked(m_table), (QStringList{u"email"_s, u"phone"_s}));
}

void tst_Workflow::clarifiesEverythingAtOnce()
{
    const ToolReply bare = client().call(maskTool);
    QCOMPARE(bare[u"missing_required_inputs"].toArray(),
             (QJsonArray{u"database"_s, u"table"_s, u"column"_s}));
    QCOMPARE(bare[u"fallback_reason"].toString(), u"client_unsupported"_s);
    const QString id = bare[u"plan_id"].toString();
    QCOMPARE(issueCodes(plans().validate(id)), QStringList{u"WF-LIFE-002"_s});

    const ToolReply named =
        client().call(maskTool, {{u"plan_id"_s, id},
                                 {u"database"_s, u"shop"_s},
                                 {u"table"_s, m_table},
                                 {u"structured_intent_evidence"_s, jsonObject(R"({"column": "phone"})")}});
    QCOMPARE(named[u"missing_required_inputs"].toArray(),
             (QJsonArray{u"primary_algorithm_properties.from-x"_s, u"primary_algorithm_properties.to-y"_s}));
    const ToolReply planned = client().call(
        maskTool, {{u"plan_id"_s, id},
                   {u"primary_algorithm_properties"_s, jsonObject(R"({"from-x": 3, "to-y": "6"})")}});
    QCOMPARE(planned.status(), u"planned"_s);
    QCOMPARE(planned[u"argument_provenance"][u"algorithm_type"].toString(), u"inferred_from_intent"_s);

    QCOMPARE(client().call(maskTool, {{u"plan_id"_s, u"plan-unknown"_s}}).category(), u"stale_workflow"_s);
    QCOMPARE(client().call(rehearsalTool, {{u"plan_id"_s, id}}).category(), u"stale_workflow"_s);
    QCOMPARE(client().call(maskTool, jsonObject(R"({"user_overrides": {"colum": "a"}})")).category(),
             u"unknown_argument"_s);
    QVERIFY(client().call(maskTool, {{u"database"_s, u"absent"_s}}).isError);
}

void tst_Workflow::asksInAForm()
{
    McpClient asked(m_shop->configuration());
    QJsonObject answer;
    QList<QJsonObject> forms;
    asked.setElicitationHandler([&](const QJsonObject &form) {
        forms.append(form);
        return answer;
    });
    QVERIFY2(asked.start(), asked.log());
    const QJsonObject request{{u"database"_s, u"shop"_s}, {u"table"_s, m_table}, {u"column"_s, u"phone"_s}};

    answer = jsonObject(R"({"action": "accept", "content": {"field_1": "3", "field_2": "6"}})");
    const ToolReply planned = asked.call(maskTool, request);
    QCOMPARE(planned.status(), u"planned"_s);
    VERIFY_CONTAINS(planned[u"distsql_artifacts"][0][u"sql"].toString(),
                    u"'from-x'='3', 'replace-char'='*', 'to-y'='6'");
    QCOMPARE(forms.size(), 1);
    QCOMPARE(forms.at(0)[u"requestedSchema"][u"properties"][u"field_1"][u"title"].toString(),
             u"primary_algorithm_properties.from-x"_s);
    QCOMPARE(forms.at(0)[u"_meta"][u"org.apache.shardingsphere/plan-id"], planned[u"plan_id"]);

    answer = jsonObject(R"({"action": "decline"})");
    const ToolReply declined = asked.call(maskTool, request);
    QCOMPARE(declined.status(), u"clarifying"_s);
    QVERIFY(declined[u"fallback_reason"].isUndefined());
    answer = jsonObject(R"({"action": "accept", "content": {"field_1": true}})");
    QCOMPARE(asked.call(maskTool, request)[u"fallback_reason"].toString(), u"invalid_elicited_content"_s);
    answer = jsonObject(R"({"action": "shrug"})");
    QCOMPARE(asked.call(maskTool, request)[u"fallback_reason"].toString(), u"malformed_elicitation_result"_s);

    forms.clear();
    const ToolReply secret = asked.call(
        maskTool,
        withArgument(
            request, u"user_overrides"_s,
            jsonObject(R"({"algorithm_type": "MD5", "primary_algorithm_properties": {"salt": "******"}})")));
    QCOMPARE(secret[u"fallback_reason"].toString(), u"sensitive_form_blocked"_s);
    QCOMPARE(secret[u"clarification_questions"][0][u"input_type"].toString(), u"secret"_s);
    QVERIFY(forms.isEmpty());
}

void tst_Workflow::manualPackageIsValidatedAndReverted()
{
    const PlanRun run =
        plans().prepare(maskTool, withArgument(jsonObject(R"({"column": "email", "algorithm_type": "MD5",
                                              "primary_algorithm_properties": {"salt": "${NOT_CONFIGURED}"}})"),
                                               u"table"_s, m_table));
    const ToolReply refused = plans().applyOnce(run.planId);
    QCOMPARE(issueCodes(refused), QStringList{u"WF-PROP-003"_s});
    QCOMPARE(refused[u"response_mode"].toString(), u"recovery"_s);

    const ToolReply package = client().call(
        u"apply_workflow"_s, {{u"plan_id"_s, run.planId}, {u"execution_mode"_s, u"manual-only"_s}});
    QCOMPARE(package.status(), u"awaiting-manual-execution"_s);
    QString sql = package[u"manual_artifact_package"][u"distsql_artifacts"][0][u"sql"].toString();
    VERIFY_CONTAINS(sql, u"'salt'='${NOT_CONFIGURED}'");
    QCOMPARE(m_shop->masked(m_table), QStringList());
    QCOMPARE(plans().validate(run.planId).status(), u"failed"_s);
    QVERIFY(plans().plan(u"plan_revert"_s, {{u"plan_id"_s, run.planId}}).isError);

    VERIFY_OK(m_shop->changeMasks(sql.replace(u"${NOT_CONFIGURED}"_s, u"by hand"_s), m_table, {u"email"_s}));
    QCOMPARE(plans().validate(run.planId).status(), u"validated"_s);
    const PlanRun reverted = plans().revert(run.planId);
    VERIFY_RUN(reverted);
    QCOMPARE(m_shop->masked(m_table), QStringList());
}

void tst_Workflow::validationNoticesAVanishedSibling()
{
    VERIFY_OK(m_shop->maskBehindItsBack(m_table, u"email"_s));
    const PlanRun run = plans().run(maskTool, maskPhone());
    VERIFY_RUN(run);
    VERIFY_OK(m_shop->changeMasks(run.statements().value(0).remove(u"(NAME=email, TYPE(NAME='md5')), "_s),
                                  m_table, {u"phone"_s}));

    const ToolReply validation = plans().validate(run.planId);
    QCOMPARE(issueCodes(validation), QStringList{u"WF-VAL-002"_s});
    QCOMPARE(validation[u"mismatches"].toArray().size(), 1);
    QCOMPARE(validation[u"mismatches"][0][u"expected"].toString(), u"column %1.email: MD5"_s.arg(m_table));
    QCOMPARE(validation[u"mismatches"][0][u"actual"].toString(), u"no rule"_s);
}

void tst_Workflow::appliesStepByStep()
{
    const PlanRun run = plans().prepare(rehearsalTool, rehearsal(u"shop"_s));
    VERIFY_RUN(run);
    QCOMPARE(run.statements().size(), 3);
    QCOMPARE(plans().approve(run.preview, {u"ddl"_s}).exitCode, 0);
    QCOMPARE(issueCodes(plans().applyOnce(run.planId, {u"rule_distsql"_s})), QStringList{u"WF-LIFE-002"_s});

    // The caller asks for all, and the operator has approved one.
    const ToolReply first = plans().applyOnce(run.planId);
    QCOMPARE(first.status(), u"awaiting-approval"_s);
    QCOMPARE(stepStates(first.payload),
             (QStringList{u"ddl passed"_s, u"index_ddl skipped"_s, u"rule_distsql skipped"_s}));
    QCOMPARE(stored(u"COUNT(note)"_s), u"0"_s);
    QCOMPARE(m_shop->masked(m_table), QStringList());

    // The operator approves the rest, and the caller asks for one.
    QCOMPARE(plans().approve(first).exitCode, 0);
    const ToolReply second = plans().apply(run.planId, {u"rule_distsql"_s});
    QCOMPARE(second.status(), u"completed"_s);
    QCOMPARE(second[u"remaining_steps"].toArray(), (QJsonArray{u"index_ddl"_s, u"clear_plaintext"_s}));
    QCOMPARE(m_shop->masked(m_table), QStringList{u"note"_s});

    const ToolReply third = plans().apply(run.planId);
    QCOMPARE(third[u"applied_artifacts"].toArray(), QJsonArray{run.statements().at(1)});
    QCOMPARE(issueCodes(plans().applyOnce(run.planId)), QStringList{u"WF-LIFE-002"_s});
    QCOMPARE(stored(u"COUNT(phone)"_s), u"2"_s);

    const ToolReply last = plans().applyOnce(run.planId, {u"clear_plaintext"_s});
    QCOMPARE(last.status(), u"awaiting-approval"_s);
    QCOMPARE(last[u"impact"][0][u"rows"].toInt(), 2);
    QVERIFY(client().run({u"approvals"_s, u"approve"_s, last[u"approval_id"].toString()}).exitCode != 0);
    QCOMPARE(plans().apply(run.planId, {u"clear_plaintext"_s}).status(), u"completed"_s);
    QCOMPARE(stored(u"COUNT(phone)"_s), u"0"_s);
}

void tst_Workflow::continuesAfterAFailure()
{
    VERIFY_OK(m_shop->proxy().run(u"CREATE INDEX %1_note ON %1 (email)"_s.arg(m_table)));
    const PlanRun run = plans().prepare(rehearsalTool, rehearsal(u"shop"_s));
    const ToolReply failed = plans().apply(run.planId);
    QCOMPARE(issueCodes(failed), QStringList{u"WF-DDL-002"_s});
    QCOMPARE(stepStates(failed.payload),
             (QStringList{u"ddl passed"_s, u"index_ddl failed"_s, u"rule_distsql skipped"_s}));
    QCOMPARE(m_shop->masked(m_table), QStringList());

    const QString onTable = m_shop->database().target().isMySql() ? u" ON "_s + m_table : QString();
    VERIFY_OK(m_shop->proxy().run(u"DROP INDEX %1_note%2"_s.arg(m_table, onTable)));
    QCOMPARE(plans().applyOnce(run.planId).status(), u"awaiting-approval"_s);
    const ToolReply continued = plans().apply(run.planId);
    QVERIFY2(continued.status() == u"completed", continued.text);
    QCOMPARE(continued[u"applied_artifacts"].toArray(), QJsonArray::fromStringList(run.statements().mid(1)));
    QCOMPARE(m_shop->masked(m_table), QStringList{u"note"_s});
}

void tst_Workflow::taskRunsOnAndIsCancelled()
{
    const QTemporaryDir folder;
    QFile finishLine(folder.filePath(u"done"_s));
    const PlanRun run = plans().prepare(
        rehearsalTool, withArgument(rehearsal(u"trusted"_s), u"until_file"_s, finishLine.fileName()));
    const auto plan = [&] { return client().read(planUri(run.planId)); };
    const auto copied = [&] { return plan().value(u"progress")[u"done"].toInt(); };
    QCOMPARE(issueCodes(client().call(u"apply_workflow"_s,
                                      {{u"plan_id"_s, run.planId}, {u"execution_mode"_s, u"manual-only"_s}})),
             QStringList{u"WF-LIFE-002"_s});

    const ToolReply running = plans().applyOnce(run.planId);
    QCOMPARE(running.status(), u"running"_s);
    QTRY_VERIFY_WITH_TIMEOUT(copied() > 0, 120'000);
    const int before = copied();
    QTRY_VERIFY_WITH_TIMEOUT(copied() > before, 120'000);
    QVERIFY(plans().plan(rehearsalTool, {{u"plan_id"_s, run.planId}}).isError);
    QVERIFY(plans().plan(u"plan_revert"_s, {{u"plan_id"_s, run.planId}}).isError);

    // A wait may end before any progress, or before the cancellation arrives, so both are repeated.
    const QJsonObject wait{{u"name"_s, u"database_gateway_apply_workflow"_s},
                           {u"arguments"_s, running[u"next_actions"][0][u"arguments"]},
                           {u"_meta"_s, jsonObject(R"({"progressToken": "copy"})")}};
    for (const QDeadlineTimer deadline(2min); !client().transcript().contains("notifications/progress");) {
        QVERIFY(!deadline.hasExpired());
        QCOMPARE(ToolReply::fromResponse(client().request(u"tools/call"_s, wait)).status(), u"running"_s);
    }
    QCOMPARE(client().takeNotification(u"notifications/progress"_s).value(u"message").toString(),
             u"Copying"_s);
    for (const QDeadlineTimer deadline(2min); plan().value(u"status") == u"running"_s;) {
        QVERIFY(!deadline.hasExpired());
        const int call = client().beginRequest(u"tools/call"_s, wait);
        QTest::qWait(200);
        client().cancel(call);
        std::ignore = QTest::qWaitFor([&] { return plan().value(u"status") != u"running"_s; }, 20'000);
    }
    QCOMPARE(stepStates(plan()), (QStringList{u"ddl passed"_s, u"index_ddl passed"_s, u"backfill failed"_s,
                                              u"rule_distsql skipped"_s}));
    QCOMPARE(m_shop->masked(m_table), QStringList());

    QVERIFY(finishLine.open(QFile::WriteOnly));
    const ToolReply finished = plans().apply(run.planId, {u"backfill"_s, u"rule_distsql"_s});
    QVERIFY2(finished.status() == u"completed", finished.text);
    QCOMPARE(m_shop->masked(m_table), QStringList{u"note"_s});
}

void tst_Workflow::planOutlivesItsSession()
{
    const PlanRun applied = plans().run(maskTool, maskPhone());
    VERIFY_RUN(applied);
    const PlanRun previewed = plans().prepare(maskTool, keepEnds(m_table, u"email"_s));
    client().kill();
    QVERIFY2(client().start(), client().log());

    QVERIFY(!isOpen(previewed.preview));
    QCOMPARE(plans().validate(applied.planId).category(), u"stale_workflow"_s);
    QVERIFY(client().read(planUri(applied.planId)).contains(u"error"));
    QVERIFY(plans().plan(u"plan_revert"_s, {{u"plan_id"_s, previewed.planId}}).isError);

    PlanRun revert = plans().prepare(u"plan_revert"_s, {{u"plan_id"_s, applied.planId}});
    QCOMPARE(revert.plan[u"revert_of"].toString(), applied.planId);
    QCOMPARE(revert.impact(u"data_exposed"_s).value(u"rows").toInt(), 2);
    QCOMPARE(plans().applyOnce(revert.planId).status(), u"awaiting-approval"_s);
    plans().finish(revert);
    VERIFY_RUN(revert);
    QCOMPARE(m_shop->shown(m_table, u"phone"_s), u"13812345678"_s);

    const PlanRun redone = plans().revert(revert.planId);
    VERIFY_RUN(redone);
    QCOMPARE(m_shop->shown(m_table, u"phone"_s), u"138****5678"_s);
}

void tst_Workflow::revertRefusesChangedRules()
{
    const PlanRun run = plans().run(maskTool, maskPhone());
    VERIFY_RUN(run);
    VERIFY_OK(m_shop->maskBehindItsBack(u"unrelated"_s, u"email"_s));
    QCOMPARE(plans().plan(u"plan_revert"_s, {{u"plan_id"_s, run.planId}}).status(), u"planned"_s);

    VERIFY_OK(
        m_shop->changeMasks(u"ALTER MASK RULE %1 (COLUMNS((NAME=email, TYPE(NAME='md5'))))"_s.arg(m_table),
                            m_table, {u"email"_s}));
    const ToolReply refused = plans().plan(u"plan_revert"_s, {{u"plan_id"_s, run.planId}});
    QCOMPARE(issueCodes(refused), QStringList{u"WF-LIFE-007"_s});
    QCOMPARE(refused[u"distsql_artifacts"].toArray(), QJsonArray());
}

void tst_Workflow::secretsAppearNowhere()
{
    const QByteArray planted = "planted-Vb4k62";
    QJsonObject salted = jsonObject(
        R"({"column": "email", "algorithm_type": "MD5", "natural_language_intent": "Use planted-Vb4k62",
                                        "primary_algorithm_properties": {"salt": "planted-Vb4k62"}})");
    salted.insert(u"table", m_table);
    QVERIFY(plans().plan(maskTool, withArgument(salted, u"misspelt"_s, true)).isError);
    QVERIFY(plans()
                .plan(maskTool,
                      withArgument(salted, u"primary_algorithm_properties"_s, QString::fromUtf8(planted)))
                .isError);
    QCOMPARE(plans().plan(maskTool, withArgument(salted, u"column"_s, u"absent"_s)).status(), u"failed"_s);
    const PlanRun run = plans().run(maskTool, salted);
    VERIFY_RUN(run);
    const Result<Lab::Rows> rule = m_shop->proxy().query(u"SHOW MASK RULE "_s + m_table);
    VERIFY_OK(rule);
    VERIFY_CONTAINS(rule->cells.value(0).join(u' '), QString::fromUtf8(planted));

    const PlanRun sibling = plans().prepare(maskTool, maskPhone());
    VERIFY_CONTAINS(sibling.statements().value(0), u"'salt'='******'");
    QCOMPARE(sibling.plan[u"distsql_artifacts"][0][u"redaction"][u"redacted_properties"].toArray(),
             QJsonArray{u"primary.salt"_s});
    client().call(u"apply_workflow"_s,
                  {{u"plan_id"_s, sibling.planId}, {u"execution_mode"_s, u"manual-only"_s}});
    plans().validate(sibling.planId);
    plans().prepare(u"plan_revert"_s, {{u"plan_id"_s, run.planId}});
    for (const QString &uri : {planUri(run.planId), u"shardingsphere://features/mask/databases/shop/rules"_s})
        QVERIFY(!client().read(uri).contains(u"error"));

    const QByteArray seen =
        client().transcript() + client().log() + contentsOfFolder(client().stateDirectory());
    QVERIFY(seen.contains("SQLite format"));
    QVERIFY(!seen.contains(planted));
}

void tst_Workflow::servesResourcesPromptAndCompletions()
{
    const QString clarifying = client().call(maskTool)[u"plan_id"].toString();
    const QString other = plans().plan(rehearsalTool, rehearsal(u"shop"_s))[u"plan_id"].toString();
    const PlanRun run = plans().prepare(maskTool, maskPhone());
    const QStringList all = client().complete(planUri(u"{plan_id}"_s), u"plan_id"_s);
    QVERIFY(all.contains(run.planId) && all.contains(other) && !all.contains(clarifying));
    const QStringList masks = client().complete(maskTool, u"plan_id"_s);
    QCOMPARE(masks.value(0), run.planId);
    QVERIFY(!masks.contains(other));
    QCOMPARE(client().complete(maskTool, u"algorithm_type"_s, u"keep_fr"_s),
             QStringList{u"KEEP_FROM_X_TO_Y"_s});
    QCOMPARE(client().complete(maskTool, u"column"_s, u"ph"_s, rehearsal(u"shop"_s)),
             QStringList{u"phone"_s});

    const QJsonObject prompt =
        client().request(u"prompts/get"_s, {{u"name"_s, maskTool}, {u"arguments"_s, rehearsal(u"shop"_s)}});
    VERIFY_CONTAINS(prompt[u"result"][u"messages"][0][u"content"][u"text"].toString(),
                    u"table: "_s + m_table);
    const QJsonArray hints = run.plan[u"resources_to_read"].toArray();
    QCOMPARE(hints.size(), 3);
    for (const auto &hint : hints)
        QCOMPARE(client().read(hint.toObject().value(u"uri").toString()).value(u"response_mode").toString(),
                 u"list"_s);
    const QJsonObject algorithms = client().read(u"shardingsphere://features/mask/algorithms"_s);
    QVERIFY(
        QJsonDocument(algorithms).toJson(QJsonDocument::Compact).contains(R"("secret_properties":["salt"])"));

    QVERIFY(
        client().request(u"resources/subscribe"_s, {{u"uri"_s, planUri(run.planId)}}).contains(u"result"));
    QCOMPARE(plans().approve(run.preview).exitCode, 0);
    QCOMPARE(client().takeNotification(u"notifications/resources/updated"_s).value(u"uri").toString(),
             planUri(run.planId));
    const QJsonObject plan = client().read(planUri(run.planId));
    QCOMPARE(plan[u"status"].toString(), u"previewed"_s);
    QCOMPARE(plan[u"approval"][u"approved_steps"].toArray(), QJsonArray{u"rule_distsql"_s});
    QCOMPARE(plan[u"distsql_artifacts"][0][u"sql"].toString(), run.statements().constFirst());
}

QTEST_GUILESS_MAIN(tst_Workflow)
#include "tst_workflow.moc"
