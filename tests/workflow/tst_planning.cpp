#include "features/distsql/Intent.h"
#include "features/distsql/Rendering.h"
#include "features/mask/MaskAlgorithms.h"
#include "features/mask/MaskPlanner.h"
#include "server/workflow/Plan.h"
#include "server/workflow/Revert.h"
#include "server/workflow/SecretInput.h"
#include "tests/support/Check.h"
#include "tests/support/RecordedProxy.h"
#include "tests/workflow/ProxyShop.h"

using namespace Countersign;

namespace {

// The recording has masks on customers.email (salted MD5), customers.phone and user_home.city.
const QString emailMask = u"(NAME=email, TYPE(NAME='md5', PROPERTIES('salt'='******')))"_s;

QString endsMask(const QString &column, int first)
{
    return u"(NAME=%1, TYPE(NAME='keep_first_n_last_m', PROPERTIES('first-n'='%2', 'last-m'='4', 'replace-char'='*')))"_s
        .arg(column, QString::number(first));
}

QString maskRule(const char *verb, const QString &table, const QStringList &columns)
{
    return u"%1 MASK RULE %2 (COLUMNS(%3))"_s.arg(QString::fromLatin1(verb), table, columns.join(u", "));
}

Plan planWithEveryKindOfStep()
{
    Draft draft;
    for (const ApprovalStep approval :
         {ApprovalStep::Ddl, ApprovalStep::IndexDdl, ApprovalStep::RuleDistSql, ApprovalStep::ClearPlaintext})
        draft.addStep(approval, u"Step"_s, Statement(u"SQL"_s));
    draft.steps[1].need = PlanStep::Need::Skippable;
    draft.steps[3].need = PlanStep::Need::OptIn;
    Plan plan;
    plan.adopt(draft);
    return plan;
}

} // namespace

// What needs no Proxy: the planners' shared parts, and mask over rows that a real Proxy gave.
class tst_Planning : public QObject
{
    Q_OBJECT

private Q_SLOTS:
    void init();

    void readsIntent_data();
    void readsIntent();
    void readsFieldSemantics();
    void followUpsOverlay();
    void quotesNames();
    void readsPropertyColumns();
    void tellsSecretsFromReferences();
    void stepsWaitForWhatTheyNeed();

    void plansMasks_data();
    void plansMasks();
    void refusesOrAsks_data();
    void refusesOrAsks();
    void operationSurvivesAFollowUp();
    void asksForTheSchemaOnlyWhenInDoubt();
    void tellsWeakerMasks_data();
    void tellsWeakerMasks();
    void uncountedImpactHasNoNumber();
    void revertsFromTheJournal();

private:
    Draft plan(const QJsonObject &arguments) { return m_proxy->plan(m_planner, arguments); }

    Mask::MaskPlanner m_planner;
    std::unique_ptr<RecordedProxy> m_proxy;
};

void tst_Planning::init()
{
    m_proxy = std::make_unique<RecordedProxy>();
    m_proxy->load(Lab::sourcePath(u"tests/workflow/mask-rows.json"_s));
    m_proxy->addTable(u"customers"_s, {u"id"_s, u"phone"_s, u"email"_s, u"hotel"_s});
    m_proxy->addTable(u"user"_s, {u"id"_s, u"name"_s, u"home_city"_s});
}

void tst_Planning::readsIntent_data()
{
    QTest::addColumn<QString>("intent");
    QTest::addColumn<QString>("stance");
    const auto add = [](const QString &stance, const QStringList &intents) {
        for (const QString &intent : intents)
            QTest::newRow(qUtf8Printable(intent)) << intent << stance;
    };
    add(u"yes"_s,
        {u"with LIKE query support"_s, u"I would like LIKE queries"_s, u"no equality, but fuzzy search"_s,
         u"需要模糊查询"_s, u"不需要等值，需要模糊"_s, u"支持like查询"_s});
    add(u"no"_s, {u"with equality query support and without LIKE query support"_s,
                  u"no equality or fuzzy search"_s, u"LIKE is not needed"_s, u"we don’t need LIKE"_s,
                  u"不需要模糊"_s, u"不需要like"_s, u"不需要等值和模糊查询"_s});
    add(u"silent"_s, {u"I would like to encrypt it"_s, u"I'd like that"_s,
                      u"likely, unlike the likes column"_s, u"values like 138"_s, u"加密手机号"_s});
}

void tst_Planning::readsIntent()
{
    QFETCH(QString, intent);
    const std::optional<bool> stance = DistSql::Intent({intent}).stance({u"like"_s, u"fuzzy"_s, u"模糊"_s});
    QTEST(!stance ? u"silent"_s : *stance ? u"yes"_s : u"no"_s, "stance");
}

void tst_Planning::readsFieldSemantics()
{
    const auto meaning = [](const QString &column, const QString &intent = {}) {
        return DistSql::fieldSemantics(PlanRequest({{u"natural_language_intent"_s, intent}}), column);
    };
    QCOMPARE(meaning(u"hotel"_s, u"mask the hotel"_s), u"hotel"_s);
    QCOMPARE(meaning(u"home_tel"_s), u"phone"_s);
    QCOMPARE(meaning(u"contactEmail"_s), u"email"_s);
    QCOMPARE(meaning(u"number"_s, u"脱敏身份证号"_s), u"id_card"_s);
}

void tst_Planning::followUpsOverlay()
{
    PlanRequest request(
        jsonObject(R"({"a": "top", "b": "top", "list": " x, ,y ", "map": {"kept": 1, "gone": 2},
        "structured_intent_evidence": {"a": "evidence", "flag": true}, "user_overrides": {"b": "override"}})"));
    request.overlay(jsonObject(R"({"a": " ", "array": ["x", "y"], "map": {"gone": "", "new": 3}})"));
    QCOMPARE(request.text(u"a"_s), u"top"_s);
    QCOMPARE(request.text(u"b"_s), u"override"_s);
    QVERIFY(request.flag(u"flag"_s).value_or(false));
    QCOMPARE(request.list(u"list"_s), (QStringList{u"x"_s, u"y"_s}));
    QCOMPARE(request.list(u"array"_s), request.list(u"list"_s));
    QCOMPARE(request.map(u"map"_s), jsonObject(R"({"kept": 1, "new": 3})"));
    QVERIFY(!request.storableArguments().contains(u"map"));
}

void tst_Planning::quotesNames()
{
    QCOMPARE(DistSql::quotedName(u"orders_2"_s).valueOr({}), u"orders_2"_s);
    for (const QString &name :
         {u"Name"_s, u"none"_s, u"2nd"_s, u"a b"_s, u"t; DROP MASK RULE u"_s, u"订单"_s})
        QCOMPARE(DistSql::quotedName(name).valueOr({}), u"`%1`"_s.arg(name));
    for (const QString &name : {QString(), u"a`b"_s, u"a\nb"_s, u"a\n"_s, u"a\0b"_s})
        QVERIFY2(!DistSql::quotedName(name), qUtf8Printable(name));
}

void tst_Planning::readsPropertyColumns()
{
    const Properties expected{{u"codes"_s, u"1,2"_s}, {u"count"_s, u"4"_s}};
    QCOMPARE(DistSql::parseProperties(uR"({"codes":"1,2","count":4})"_s), expected);
    QCOMPARE(DistSql::parseProperties(u"codes=1,2,count=4"_s), expected);
    QCOMPARE(DistSql::parseProperties({}), Properties());
}

void tst_Planning::tellsSecretsFromReferences()
{
    const auto read = [](const QJsonValue &value) {
        const Result<Secret> secret = secretFromInput(value, u"primary"_s, u"aes-key-value"_s);
        return secret ? QString(secret->referenceName() + u'/' + secret->placeholder()) : u"refused"_s;
    };
    QCOMPARE(read(u"plain"_s), u"/******"_s);
    QCOMPARE(read(u"${KEY}"_s), u"KEY/${KEY}"_s);
    QCOMPARE(read(jsonObject(R"({"secret_ref": "KEY"})")), u"KEY/<SECRET_VALUE_PRIMARY_AES_KEY_VALUE>"_s);
    for (const QJsonValue &value :
         QList<QJsonValue>{u"******"_s, u"${}"_s, u"<SECRET_VALUE_X>"_s, QJsonObject(), QJsonArray()})
        QCOMPARE(read(value), u"refused"_s);
    QVERIFY(isSecretName(u"aes-key-value"_s) && isSecretName(u"apiKey"_s) && !isSecretName(u"monkey"_s));
}

void tst_Planning::stepsWaitForWhatTheyNeed()
{
    Plan stepped = planWithEveryKindOfStep();
    QCOMPARE(stepped.pending(), (StepIndexes{0, 1, 2}));
    QCOMPARE(stepped.runnable({u"index_ddl"_s, u"rule_distsql"_s}), StepIndexes());
    QCOMPARE(stepped.runnable({u"rule_distsql"_s, u"ddl"_s, u"clear_plaintext"_s}), (StepIndexes{0, 2}));
    stepped.results[0].state = StepResult::State::Done;
    QVERIFY(stepped.hasBegun() && !stepped.isApplied());
    stepped.results[2].state = StepResult::State::Sent;
    QCOMPARE(stepped.runnable({}), StepIndexes{2});
    stepped.results[2].state = StepResult::State::Done;
    QVERIFY(stepped.isApplied());
    QCOMPARE(stepped.pending(), (StepIndexes{1, 3}));
}

void tst_Planning::plansMasks_data()
{
    QTest::addColumn<QJsonObject>("arguments");
    QTest::addColumn<QString>("statement");
    const QString customers = u"customers"_s;
    const QString phoneMask = endsMask(u"phone"_s, 3);
    QTest::newRow("first column, with keywords for names")
        << keepEnds(u"user"_s, u"`name`"_s) << maskRule("CREATE", u"`user`"_s, {endsMask(u"`name`"_s, 3)});
    QTest::newRow("further column") << keepEnds(u"CUSTOMERS"_s, u"HOTEL"_s)
                                    << maskRule("ALTER", customers,
                                                {phoneMask, emailMask, endsMask(u"hotel"_s, 3)});
    QTest::newRow("alter inherits") << jsonObject(
        R"({"table": "customers", "column": "phone", "primary_algorithm_properties": {"first-n": 1}})")
                                    << maskRule("ALTER", customers, {endsMask(u"phone"_s, 1), emailMask});
    QTest::newRow("another algorithm inherits nothing")
        << jsonObject(R"({"table": "customers", "column": "phone", "algorithm_type": "md5"})")
        << maskRule("ALTER", customers, {u"(NAME=phone, TYPE(NAME='md5'))"_s, emailMask});
    QTest::newRow("drop keeps siblings")
        << jsonObject(R"({"table": "customers", "column": "phone", "natural_language_intent": "删除脱敏"})")
        << maskRule("ALTER", customers, {emailMask});
    QTest::newRow("drop of a rule whose table is gone")
        << jsonObject(R"({"table": "USER_HOME", "column": "city", "operation_type": "drop"})")
        << u"DROP MASK RULE user_home"_s;
}

void tst_Planning::plansMasks()
{
    QFETCH(QJsonObject, arguments);
    QFETCH(QString, statement);
    const Draft draft = plan(arguments);
    QCOMPARE(issuesOf(draft), QStringList());
    QCOMPARE(statementsOf(draft), QStringList{statement});
    if (statement.contains(emailMask))
        VERIFY_CONTAINS(draft.steps.first().statement.executableText().valueOr({}),
                        u"'salt'='recorded-salt'");
}

void tst_Planning::refusesOrAsks_data()
{
    QTest::addColumn<QJsonObject>("changes"); // to a request that plans
    QTest::addColumn<QString>("issue");
    QTest::addColumn<QString>("questions");
    const auto row = [](const char *name, const char *changes, const char *issue,
                        const char *questions = "") {
        QTest::newRow(name) << jsonObject(changes) << QString::fromLatin1(issue)
                            << QString::fromLatin1(questions);
    };
    row("no such table", R"({"table": "absent"})", "WF-META-001");
    row("no such column", R"({"column": "hotl"})", "WF-META-002");
    row("create of what exists", R"({"column": "phone", "operation_type": "create"})", "WF-VAL-002");
    row("alter of what does not", R"({"operation_type": "alter"})", "WF-VAL-002");
    row("drop of what does not", R"({"operation_type": "drop"})", "WF-LIFE-001");
    row("backtick in a name", R"({"column": "a`, TYPE"})", "WF-SQL-001");
    row("value that cannot be quoted",
        R"({"algorithm_type": "MD5", "primary_algorithm_properties": {"salt": "a'b\"c"}})", "WF-SQL-001");
    row("namesake of user_home.city", R"({"table": "user", "column": "home_city"})", "WF-MODE-005");
    row("unknown algorithm", R"({"algorithm_type": "ROT13"})", "WF-ALGO-001", "algorithm_type");
    row("missing properties", R"({"primary_algorithm_properties": {}})", "WF-PROP-001", "first-n last-m");
    row("wrong properties",
        R"({"primary_algorithm_properties": {"first-n": "x", "last-m": 0, "replace-char": "ab"}})",
        "WF-PROP-004", "first-n last-m replace-char");
    row("reversed range",
        R"({"algorithm_type": "", "primary_algorithm_properties": {"from-x": 5, "to-y": 2}})", "WF-PROP-004",
        "to-y");
}

void tst_Planning::refusesOrAsks()
{
    QFETCH(QJsonObject, changes);
    QFETCH(QString, issue);
    QFETCH(QString, questions);
    QJsonObject arguments = keepEnds(u"customers"_s, u"hotel"_s);
    for (auto change = changes.constBegin(); change != changes.constEnd(); ++change)
        arguments.insert(change.key(), change.value());
    const Draft draft = plan(arguments);
    QCOMPARE(issuesOf(draft), QStringList{issue});
    QCOMPARE(questionsOf(draft).join(u' ').remove(u"primary_algorithm_properties."_s), questions);
    QCOMPARE(draft.hasFailed(), questions.isEmpty());
}

void tst_Planning::operationSurvivesAFollowUp()
{
    PlanRequest request(jsonObject(R"({"table": "customers", "natural_language_intent": "Drop a mask"})"));
    request.overlay(jsonObject(R"({"column": "phone", "natural_language_intent": "It is the phone"})"));
    Draft draft(m_planner.readRules(*m_proxy).valueOr({}));
    VERIFY_OK(m_planner.plan(request, *m_proxy, draft));
    QCOMPARE(draft.title, u"Unmask customers.phone"_s);
    QCOMPARE(
        plan(
            jsonObject(
                R"({"table": "customers", "column": "phone", "natural_language_intent": "Do not remove it"})"))
            .title,
        u"Change the mask of customers.phone"_s);
}

void tst_Planning::asksForTheSchemaOnlyWhenInDoubt()
{
    m_proxy->editInfo().dialect = Dialect::PostgreSql;
    TableInfo table;
    table.name = u"staff"_s;
    table.schema = u"north"_s;
    table.columns = {{.name = u"phone"_s, .family = TypeFamily::Text}};
    m_proxy->addTable(table);
    QJsonObject arguments = keepEnds(table.name, u"phone"_s);
    QVERIFY(plan(arguments).isReady());

    table.schema = u"south"_s;
    m_proxy->addTable(table);
    QCOMPARE(questionsOf(plan(arguments)), QStringList{u"schema"_s});
    arguments.insert(u"schema", table.schema);
    QVERIFY(plan(arguments).isReady());
}

void tst_Planning::tellsWeakerMasks_data()
{
    QTest::addColumn<QString>("before");
    QTest::addColumn<QString>("after");
    QTest::addColumn<bool>("weaker");
    const QString ends = u"KEEP_FIRST_N_LAST_M first-n=3,last-m=4"_s;
    QTest::newRow("dropped") << ends << QString() << true;
    QTest::newRow("new") << QString() << ends << false;
    QTest::newRow("keeps more") << ends << u"KEEP_FIRST_N_LAST_M first-n=4,last-m=4"_s << true;
    QTest::newRow("keeps less") << ends << u"KEEP_FIRST_N_LAST_M first-n=1,last-m=1"_s << false;
    QTest::newRow("shows the other part") << ends << u"MASK_FIRST_N_LAST_M first-n=3,last-m=4"_s << true;
    QTest::newRow("unknown algorithm") << ends << u"CUSTOM"_s << true;
    QTest::newRow("from a digest") << u"MD5"_s << ends << true;
    QTest::newRow("to a digest") << ends << u"MD5"_s << false;
}

void tst_Planning::tellsWeakerMasks()
{
    QFETCH(QString, before);
    QFETCH(QString, after);
    const auto parsed = [](const QString &text) {
        return Mask::algorithms().parse(text.section(u' ', 0, 0),
                                        u"replace-char=*,"_s + text.section(u' ', 1));
    };
    QTEST(Mask::mayRevealMore(parsed(before), parsed(after), 20), "weaker");
}

void tst_Planning::uncountedImpactHasNoNumber()
{
    const Draft draft =
        plan(jsonObject(R"({"table": "customers", "column": "phone", "operation_type": "drop"})"));
    const Impact unknown = draft.measureImpact(*m_proxy).value(0);
    QVERIFY(!unknown.rows && !unknown.exact && unknown.isDestructive());

    m_proxy->answer(u"SELECT COUNT(*) FROM `customers` WHERE `phone` IS NOT NULL"_s,
                    {{{u"count(*)"_s, u"12408"_s}}});
    QCOMPARE(draft.measureImpact(*m_proxy).value(0).message,
             u"12,408 rows of customers will show phone in clear."_s);
}

void tst_Planning::revertsFromTheJournal()
{
    const auto revert = [this](const char *arguments, const QJsonObject &answers = {}) {
        Plan applied{.request = PlanRequest(jsonObject(arguments))};
        applied.adopt(plan(jsonObject(arguments)));
        applied.recordRules(applied.draft.wanted);
        const QJsonObject stored = applied.snapshot().document;
        Draft draft(applied.draft.wanted);
        const AppliedChange change = PlanRecord::fromJson(stored).applied.value_or(AppliedChange());
        if (QJsonDocument(stored).toJson().contains("-salt")
            || !draftRevert(m_planner, change, PlanRequest(answers), *m_proxy, draft))
            return u"a secret was stored, or the revert failed"_s;
        return draft.isReady() ? draft.steps.first().statement.executableText().valueOr({})
                               : questionsOf(draft).join(u' ');
    };
    // The Proxy still holds a sibling's secret.
    const QString sibling = revert(R"({"table": "customers", "column": "phone", "operation_type": "drop"})");
    VERIFY_CONTAINS(sibling, u"'salt'='recorded-salt'");
    VERIFY_CONTAINS(sibling, endsMask(u"phone"_s, 3));

    const char *newSalt =
        R"({"table": "customers", "column": "email", "primary_algorithm_properties": {"salt": "new-salt"}})";
    QCOMPARE(revert(newSalt), u"primary_algorithm_properties.salt"_s);
    VERIFY_CONTAINS(
        revert(newSalt, jsonObject(R"({"primary_algorithm_properties": {"salt": "given-salt"}})")),
        u"'salt'='given-salt'");
    QCOMPARE(revert(R"({"table": "user", "column": "name", "algorithm_type": "MD5"})"),
             u"DROP MASK RULE `user`"_s);
}

QTEST_GUILESS_MAIN(tst_Planning)
#include "tst_planning.moc"
