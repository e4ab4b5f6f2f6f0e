#include "features/encrypt/DerivedColumns.h"
#include "features/encrypt/EncryptPlanner.h"
#include "features/encrypt/backfill/Backfill.h"
#include "tests/support/Check.h"
#include "tests/support/Lab.h"
#include "tests/support/RecordedProxy.h"

#include <QJsonDocument>

using namespace Countersign;
using namespace Countersign::Encrypt;

namespace {

QJsonObject parsed(const char *json)
{
    return QJsonDocument::fromJson(QByteArray(json).replace('\'', '"')).object();
}

// A complete request to encrypt orders.status, with `changes` laid over it. Null removes an argument.
QJsonObject createRequest(const char *changes = "{}")
{
    QJsonObject request = parsed("{'table': 'orders', 'column': 'status', 'requires_decrypt': true,"
                                 "'requires_equality_filter': false, 'requires_like_query': false,"
                                 "'primary_algorithm_properties': {'aes-key-value': 'new-key'}}");
    const QJsonObject overlay = parsed(changes);
    for (auto it = overlay.constBegin(); it != overlay.constEnd(); ++it)
        request.insert(it.key(), it->isNull() ? QJsonValue::Undefined : QJsonValue(*it));
    return request;
}

QString aesClause(const QString &digest = u"SHA-1"_s)
{
    return u"ENCRYPT_ALGORITHM(TYPE(NAME='aes', PROPERTIES('aes-key-value'='******', "
           "'digest-algorithm-name'='%1')))"_s.arg(digest);
}

QStringList approvalsOf(const Draft &draft)
{
    QStringList names;
    for (const PlanStep &step : draft.steps)
        names.append(approvalStepName(step.approval));
    return names;
}

QString sentText(const PlanStep &step)
{
    return step.statement.executableText().valueOr({});
}

TableInfo ordersTable()
{
    TableInfo table;
    table.name = u"orders"_s;
    table.primaryKey = {u"id"_s};
    table.columns = {{.name = u"id"_s, .family = TypeFamily::Integer, .nullable = false},
                     {.name = u"email"_s, .family = TypeFamily::Text, .nullable = false},
                     {.name = u"changed"_s, .type = u"timestamp"_s, .family = TypeFamily::Temporal}};
    for (const QString &name : {u"status"_s, u"phone"_s, u"note"_s})
        table.columns.append({.name = name, .family = TypeFamily::Text, .nullable = true});
    return table;
}

// The table `orders` on the MySQL front end. In mysql-encrypted, phone and status have rules.
class OrdersProxy : public RecordedProxy
{
public:
    explicit OrdersProxy(const QString &recording = {}, const TableInfo &table = ordersTable())
    {
        load(Lab::sourcePath(u"tests/encrypt/recorded/mysql.json"_s));
        if (!recording.isEmpty())
            load(Lab::sourcePath(u"tests/encrypt/recorded/%1.json"_s.arg(recording)));
        addTable(table);
    }

    Draft draft(const QJsonObject &arguments) { return plan(EncryptPlanner(), arguments); }
};

} // namespace

class tst_EncryptPlanner : public QObject
{
    Q_OBJECT

private slots:
    void plansTheDocumentedCall();
    void writesPostgreSql();
    void readsNeedsFromTheIntent_data();
    void readsNeedsFromTheIntent();
    void asksOrRefuses_data();
    void asksOrRefuses();
    void namesDerivedColumns_data();
    void namesDerivedColumns();
    void leavesOutTheIndexOnRequest();
    void mendsANotNullColumn();
    void warnsOfConstraintsThatStopApplying();
    void keepsSiblingsAndTheirKeys();
    void refusesAColumnThatWouldShareAnothersKey();
    void refusesANameThatAnOlderProxyCannotRead();
    void leavesANotNullCipherColumnOfShardsToTheOperator();
    void alterInheritsWhatIsNotRestated();
    void alterWarnsOfAColumnThatFallsOutOfUse();
    void refreshesAnOlderProxyAfterADrop();
    void ordersTheStepsOfABackfill();
    void newKeyIsBackfilledIntoNewColumns();
    void unchangedRuleIsNotCopied();
    void refusesABackfillThatCannotBeExact();
    void tellsHowFarABackfillCame_data();
    void tellsHowFarABackfillCame();
    void sizesDerivedColumns_data();
    void sizesDerivedColumns();
    void shortensLongNames();
};

void tst_EncryptPlanner::plansTheDocumentedCall()
{
    const Draft draft = OrdersProxy().draft(
        parsed("{'table': 'orders', 'column': 'status', 'algorithm_type': 'AES', 'natural_language_intent':"
               "'Encrypt status reversibly with equality query support and without LIKE query support',"
               "'primary_algorithm_properties': {'aes-key-value': 'new-key'}}"));

    const QStringList expected{
        u"ALTER TABLE `orders` ADD COLUMN `status_cipher` VARCHAR(108), ADD COLUMN `status_assisted_query` VARCHAR(32)"_s,
        u"CREATE INDEX `idx_orders_status_assisted_query` ON `orders` (`status_assisted_query`)"_s,
        u"CREATE ENCRYPT RULE orders (COLUMNS((NAME=`status`, CIPHER=status_cipher, "
        "ASSISTED_QUERY_COLUMN=status_assisted_query, %1, ASSISTED_QUERY_ALGORITHM(TYPE(NAME='md5')))))"_s
            .arg(aesClause())};
    QCOMPARE(statementsOf(draft), expected);
    QCOMPARE(approvalsOf(draft), (QStringList{u"ddl"_s, u"index_ddl"_s, u"rule_distsql"_s}));
    QCOMPARE(issuesOf(draft), QStringList());
    QCOMPARE(draft.payload[u"derived_column_plan"].toObject(),
             parsed("{'logical_column': 'status', 'cipher_column_name': 'status_cipher',"
                    "'assisted_query_column_name': 'status_assisted_query', 'like_query_column_name': null,"
                    "'cipher_column_required': true, 'assisted_query_column_required': true,"
                    "'like_query_column_required': false, 'data_type_strategy': 'shardingsphere-default',"
                    "'name_collisions': []}"));
    QCOMPARE(draft.payload[u"masked_property_preview"].toObject(),
             parsed("{'primary': {'aes-key-value': '******', 'digest-algorithm-name': 'SHA-1'},"
                    "'assisted_query': {}, 'like_query': {}}"));
    QCOMPARE(draft.recommendations.size(), 2);
    QCOMPARE(draft.recommendations.at(1).score, 90);
    QCOMPARE(draft.recommendations.at(1).supportsDecrypt, std::optional(false));
}

void tst_EncryptPlanner::writesPostgreSql()
{
    TableInfo table = ordersTable();
    table.schema = u"public"_s;
    OrdersProxy proxy(u"postgresql"_s, table);
    proxy.editInfo().dialect = Dialect::PostgreSql;

    const QStringList expected{u"ALTER TABLE \"orders\" ADD COLUMN \"email_cipher\" TEXT"_s,
                               u"ALTER TABLE \"orders\" ALTER COLUMN \"email\" DROP NOT NULL"_s};
    QCOMPARE(statementsOf(proxy.draft(createRequest("{'table': 'ORDERS', 'column': 'Email'}"))).mid(0, 2),
             expected);
}

void tst_EncryptPlanner::readsNeedsFromTheIntent_data()
{
    QTest::addColumn<QString>("intent");
    QTest::addColumn<QString>("needs"); // decrypt, equality, LIKE: yes, no or asked

    QTest::newRow("would like") << u"I would like to encrypt it reversibly"_s << u"y??"_s;
    QTest::newRow("inside other words") << u"It is unlikely to be exactly right"_s << u"???"_s;
    QTest::newRow("one negation for two") << u"Decrypt it, with no equality or fuzzy search"_s << u"ynn"_s;
    QTest::newRow("irreversible") << u"irreversible, exact match, no LIKE"_s << u"nyn"_s;
    QTest::newRow("not reversible") << u"not reversible"_s << u"n??"_s;
    QTest::newRow("like") << u"reversible with LIKE queries"_s << u"y?y"_s;
    QTest::newRow("Chinese") << u"可逆加密，需要等值查询，不需要模糊查询"_s << u"yyn"_s;
    QTest::newRow("Chinese, negated") << u"不可逆，不支持等值，不需要 like"_s << u"nnn"_s;
}

void tst_EncryptPlanner::readsNeedsFromTheIntent()
{
    QFETCH(QString, intent);
    const Draft draft = OrdersProxy().draft(
        {{u"table"_s, u"orders"_s}, {u"column"_s, u"status"_s}, {u"natural_language_intent"_s, intent}});

    QString needs;
    for (const QString &flag :
         {u"requires_decrypt"_s, u"requires_equality_filter"_s, u"requires_like_query"_s})
        needs += questionsOf(draft).contains(flag) ? u'?' : draft.inferred[flag].toBool() ? u'y' : u'n';
    QTEST(needs, "needs");
}

void tst_EncryptPlanner::asksOrRefuses_data()
{
    QTest::addColumn<QJsonObject>("request");
    QTest::addColumn<QString>("issue");
    QTest::addColumn<QString>("questions");

    QTest::newRow("everything at once") << QJsonObject() << "WF-CTX-003"
                                        << "table column requires_decrypt requires_equality_filter "
                                           "requires_like_query primary_algorithm_properties.aes-key-value";
    QTest::newRow("a drop needs only names") << parsed("{'operation_type': 'drop'}") << "WF-CTX-004"
                                             << "table column";
    QTest::newRow("key") << createRequest("{'primary_algorithm_properties': null}") << "WF-PROP-001"
                         << "primary_algorithm_properties.aes-key-value";
    QTest::newRow("unknown type") << createRequest("{'algorithm_type': 'ROT13'}") << "WF-ALGO-001"
                                  << "algorithm_type";
    QTest::newRow("one-way primary") << createRequest("{'algorithm_type': 'md5', 'requires_decrypt': false}")
                                     << "WF-ALGO-002"
                                     << "algorithm_type";
    QTest::newRow("no LIKE plugin") << createRequest("{'requires_like_query': true}") << "WF-ALGO-002"
                                    << "like_query_algorithm_type";
    QTest::newRow("MD5 for LIKE") << createRequest(
        "{'requires_like_query': null, 'like_query_algorithm_type': 'MD5'}")
                                  << "WF-ALGO-002"
                                  << "like_query_algorithm_type";
    QTest::newRow("no table") << createRequest("{'table': 'nowhere'}") << "WF-META-001"
                              << "";
    QTest::newRow("no column") << createRequest("{'column': 'nothing'}") << "WF-META-002"
                               << "";
    QTest::newRow("alter of nothing") << createRequest("{'operation_type': 'alter'}") << "WF-VAL-002"
                                      << "";
    QTest::newRow("drop of nothing") << createRequest("{'operation_type': 'drop'}") << "WF-LIFE-001"
                                     << "";
    QTest::newRow("name that ends its quoting") << createRequest("{'column': 'a`b'}") << "WF-SQL-001"
                                                << "";
}

void tst_EncryptPlanner::asksOrRefuses()
{
    QFETCH(QJsonObject, request);
    QFETCH(QString, issue);
    const Draft draft = OrdersProxy().draft(request);
    QVERIFY(!draft.isReady());
    VERIFY_CONTAINS(issuesOf(draft).join(u' '), issue);
    QTEST(questionsOf(draft).join(u' '), "questions");
}

void tst_EncryptPlanner::namesDerivedColumns_data()
{
    QTest::addColumn<QJsonObject>("request");
    QTest::addColumn<QString>("name");
    QTest::addColumn<QString>("issues");

    QTest::newRow("default is taken") << createRequest("{'column': 'note'}") << "note_cipher_1"
                                      << "WF-NAME-002";
    QTest::newRow("given") << createRequest("{'cipher_column_name': 'sealed'}") << "sealed"
                           << "";
    QTest::newRow("given, taken in another case")
        << createRequest("{'cipher_column_name': 'PHONE'}") << "PHONE_1"
        << "WF-NAME-002";
    QTest::newRow("given, unsafe") << createRequest("{'cipher_column_name': 'a INT, DROP b'}")
                                   << "status_cipher"
                                   << "WF-NAME-001";
}

void tst_EncryptPlanner::namesDerivedColumns()
{
    QFETCH(QJsonObject, request);
    QFETCH(QString, issues);
    const Draft draft = OrdersProxy().draft(request);
    const QJsonObject plan = draft.payload[u"derived_column_plan"].toObject();
    QTEST(plan[u"cipher_column_name"].toString(), "name");
    QCOMPARE(issuesOf(draft).join(u' '), issues);
    QCOMPARE(plan[u"name_collisions"].toArray().size(), issues.count(u"WF-NAME-002"));
}

void tst_EncryptPlanner::leavesOutTheIndexOnRequest()
{
    const Draft draft =
        OrdersProxy().draft(createRequest("{'requires_equality_filter': true, 'allow_index_ddl': false}"));
    QCOMPARE(approvalsOf(draft), (QStringList{u"ddl"_s, u"rule_distsql"_s}));
}

void tst_EncryptPlanner::mendsANotNullColumn()
{
    QCOMPARE(statementsOf(OrdersProxy().draft(createRequest("{'column': 'email'}"))).value(1),
             u"ALTER TABLE `orders` MODIFY COLUMN `email` varchar(64) COLLATE utf8mb4_general_ci NULL "
             "DEFAULT 'n/a' COMMENT 'the buyer''s, or none'"_s);
}

void tst_EncryptPlanner::warnsOfConstraintsThatStopApplying()
{
    TableInfo table = ordersTable();
    table.indexes.append({.name = u"one_status"_s, .columns = {u"status"_s}, .unique = true});
    OrdersProxy proxy({}, table);
    VERIFY_CONTAINS(proxy.draft(createRequest()).issues().value(0).message, u"one_status");
    VERIFY_CONTAINS(proxy.draft(createRequest("{'column': 'changed'}")).issues().value(0).message,
                    u"gives back text");
}

void tst_EncryptPlanner::keepsSiblingsAndTheirKeys()
{
    OrdersProxy proxy(u"mysql-encrypted"_s);
    const Draft added = proxy.draft(createRequest("{'column': 'note'}"));
    const QString sent = sentText(added.steps.constLast());
    QVERIFY(sent.startsWith(u"ALTER ENCRYPT RULE orders "));
    QVERIFY(sent.contains(QRegularExpression(u"phone-key.*SHA-256.*phone-salt.*status-key.*new-key"_s)));
    QVERIFY(
        !statementsOf(added).constLast().contains(QRegularExpression(u"(phone|status|new)-(key|salt)"_s)));

    const Draft dropped =
        proxy.draft(parsed("{'table': 'ORDERS', 'column': 'PHONE', 'operation_type': 'drop'}"));
    QCOMPARE(
        statementsOf(dropped),
        QStringList{u"ALTER ENCRYPT RULE orders (COLUMNS((NAME=`status`, CIPHER=status_cipher, %1)))"_s.arg(
            aesClause())});
    QCOMPARE(issuesOf(dropped), (QStringList{u"WF-LIFE-003"_s, u"WF-LIFE-004"_s}));
}

void tst_EncryptPlanner::refusesAColumnThatWouldShareAnothersKey()
{
    TableInfo table = ordersTable();
    table.columns.append({.name = u"note_cipher"_s, .family = TypeFamily::Text});
    OrdersProxy proxy(u"mysql-encrypted"_s, table);
    ProxyRow rule = proxy.rows(u"SHOW ENCRYPT RULES"_s)->constFirst();
    rule.insert(u"table"_s, u"orders_note"_s);
    rule.insert(u"logic_column"_s, u"cipher"_s);
    proxy.answer(u"SHOW ENCRYPT RULES"_s, {rule});
    const Draft draft = proxy.draft(createRequest("{'column': 'note_cipher'}"));
    QVERIFY(draft.hasFailed());
    VERIFY_CONTAINS(draft.issues().constFirst().message, u"orders.note_cipher and orders_note.cipher");
}

void tst_EncryptPlanner::refusesANameThatAnOlderProxyCannotRead()
{
    TableInfo table = ordersTable();
    table.columns.append({.name = u"user"_s, .family = TypeFamily::Text});
    OrdersProxy proxy({}, table);
    QVERIFY(proxy.draft(createRequest("{'column': 'user'}")).isReady());
    proxy.editInfo().version = QVersionNumber(5, 5, 2);
    QCOMPARE(issuesOf(proxy.draft(createRequest("{'column': 'user'}"))), QStringList{u"WF-MODE-004"_s});
}

void tst_EncryptPlanner::leavesANotNullCipherColumnOfShardsToTheOperator()
{
    ColumnChange drop{.layout = {.sqlTable = u"t"_s,
                                 .nodes = {{u"ds0"_s, u"t"_s}},
                                 .storedColumns = {{u"c_cipher"_s, true}}},
                      .column = u"c"_s,
                      .before = ColumnRule{.derived = {{Role::Primary, {u"c_cipher"_s}}}}};
    QCOMPARE(drop.blockingColumns(), QStringList{u"c_cipher"_s});
    QVERIFY(drop.canMakeNullable(u"c_cipher"_s));
    drop.layout.nodes.first().sqlTable = u"t_0"_s;
    QVERIFY(!drop.canMakeNullable(u"c_cipher"_s));
}

void tst_EncryptPlanner::alterInheritsWhatIsNotRestated()
{
    const Draft draft = OrdersProxy(u"mysql-encrypted"_s)
                            .draft(parsed("{'table': 'orders', 'column': 'phone', "
                                          "'primary_algorithm_properties': {'aes-key-value': 'new-key'}}"));
    QCOMPARE(draft.operation, std::optional(RuleOperation::Alter));
    QCOMPARE(issuesOf(draft), QStringList());
    QCOMPARE(draft.steps.size(), 1);
    QVERIFY(
        sentText(draft.steps.constFirst())
            .contains(QRegularExpression(
                u"CIPHER=phone_cipher, ASSISTED_QUERY_COLUMN=phone_assisted_query,.*new-key.*SHA-256.*phone-salt.*status-key"_s)));
}

void tst_EncryptPlanner::alterWarnsOfAColumnThatFallsOutOfUse()
{
    const Draft draft =
        OrdersProxy(u"mysql-encrypted"_s)
            .draft(parsed("{'table': 'orders', 'column': 'phone', 'requires_equality_filter': false}"));
    QVERIFY(!statementsOf(draft).join(u' ').contains(u"ASSISTED"));
    QCOMPARE(issuesOf(draft), QStringList{u"WF-LIFE-004"_s});
    VERIFY_CONTAINS(draft.issues().constFirst().message, u"phone_assisted_query");
}

void tst_EncryptPlanner::refreshesAnOlderProxyAfterADrop()
{
    OrdersProxy proxy(u"mysql-encrypted"_s);
    proxy.answer(u"SHOW ENCRYPT RULES"_s, proxy.rows(u"SHOW ENCRYPT RULES"_s)->first(1));
    const QJsonObject drop =
        parsed("{'table': 'orders', 'column': 'phone', 'natural_language_intent': 'remove it'}");
    QCOMPARE(statementsOf(proxy.draft(drop)), QStringList{u"DROP ENCRYPT RULE orders"_s});

    proxy.editInfo().version = QVersionNumber(5, 5, 2);
    VERIFY_CONTAINS(statementsOf(proxy.draft(drop)).value(1), u"REFRESH DATABASE METADATA");
}

void tst_EncryptPlanner::ordersTheStepsOfABackfill()
{
    const Draft draft = OrdersProxy().draft(createRequest("{'backfill': true}"));
    QCOMPARE(
        approvalsOf(draft).join(u' '),
        u"ddl backfill backfill backfill rule_distsql rule_distsql rule_distsql rule_distsql clear_plaintext"_s);
    QCOMPARE(draft.steps.constLast().need, PlanStep::Need::OptIn);
    QCOMPARE(draft.wanted.rules().size(), 1);
    QCOMPARE(draft.wanted.rules().constFirst().name(), u"orders.status"_s);
}

void tst_EncryptPlanner::newKeyIsBackfilledIntoNewColumns()
{
    const Draft draft = OrdersProxy(u"mysql-encrypted"_s)
                            .draft(parsed("{'table': 'orders', 'column': 'phone', 'backfill': true,"
                                          "'primary_algorithm_properties': {'aes-key-value': 'new-key'}}"));
    QCOMPARE(statementsOf(draft).value(0), u"ALTER TABLE `orders` ADD COLUMN `phone_cipher_1` VARCHAR(128), "
                                           "ADD COLUMN `phone_assisted_query_1` VARCHAR(32)"_s);
    QCOMPARE(draft.now.changesTo(draft.wanted).size(), 1);
}

void tst_EncryptPlanner::unchangedRuleIsNotCopied()
{
    OrdersProxy proxy(u"mysql-encrypted"_s);
    const auto approvalsWith = [&](const QString &key) {
        QJsonObject request = parsed("{'table': 'orders', 'column': 'phone', 'backfill': true}");
        request.insert(u"primary_algorithm_properties", QJsonObject{{u"aes-key-value"_s, key}});
        return approvalsOf(proxy.draft(request));
    };
    QCOMPARE(approvalsWith(u"phone-key"_s), (QStringList{u"rule_distsql"_s, u"clear_plaintext"_s}));
    QVERIFY(approvalsWith(u"${NOT_CONFIGURED}"_s).contains(u"backfill"));
}

void tst_EncryptPlanner::refusesABackfillThatCannotBeExact()
{
    const auto refusal = [](OrdersProxy &proxy, const char *request) {
        const Draft draft = proxy.draft(createRequest(request));
        return draft.hasFailed() ? draft.issues().constLast().message : u"planned"_s;
    };

    TableInfo keyless = ordersTable();
    keyless.primaryKey.clear();
    OrdersProxy withoutKey({}, keyless);
    VERIFY_CONTAINS(refusal(withoutKey, "{'backfill': true}"), u"no primary key");

    OrdersProxy proxy;
    VERIFY_CONTAINS(refusal(proxy, "{'backfill': true, 'column': 'id'}"), u"part of the primary key");
    proxy.answer(u"SHOW MASK RULES"_s, {{{u"table"_s, u"orders"_s}, {u"column"_s, u"STATUS"_s}}});
    VERIFY_CONTAINS(refusal(proxy, "{'backfill': true}"), u"masked values");
}

void tst_EncryptPlanner::tellsHowFarABackfillCame_data()
{
    QTest::addColumn<QString>("rules");   // c is the column; the others are its helpers
    QTest::addColumn<QString>("helpers"); // those in the table
    QTest::addColumn<bool>("switched");

    QTest::newRow("encrypt, columns added") << ""
                                            << "new mark" << false;
    QTest::newRow("encrypt, staged") << "new"
                                     << "new mark" << false;
    QTest::newRow("encrypt, switched") << "c"
                                       << "new mark" << true;
    QTest::newRow("encrypt, waited") << "c"
                                     << "mark" << true;
    QTest::newRow("new key or decrypt, columns added") << "c"
                                                       << "new old mark" << false;
    QTest::newRow("new key, staged") << "c new"
                                     << "new old mark" << false;
    QTest::newRow("new key, switched") << "c old"
                                       << "new old mark" << true;
    QTest::newRow("new key, old rule removed") << "c"
                                               << "old mark" << true;
    QTest::newRow("decrypt, switched") << "old"
                                       << "new old mark" << true;
    QTest::newRow("decrypt, old rule removed") << ""
                                               << "old mark" << true;
}

void tst_EncryptPlanner::tellsHowFarABackfillCame()
{
    QFETCH(QString, rules);
    QFETCH(QString, helpers);
    QFETCH(bool, switched);
    const auto fullName = [](const QString &name) {
        return name == u"c" ? name : u"c_countersign_"_s + name;
    };

    TableRules tableRules({}, u"t"_s);
    const QStringList ruleNames = rules.split(u' ', Qt::SkipEmptyParts);
    for (const QString &name : ruleNames)
        tableRules = tableRules.with(fullName(name), ColumnRule{.derived = {{Role::Primary, {u"cipher"_s}}}});
    TableLayout layout;
    const QStringList helperNames = helpers.split(u' ');
    for (const QString &name : helperNames)
        layout.storedColumns.append({fullName(name)});

    QCOMPARE(backfillStage(tableRules, layout, u"c"_s),
             switched ? BackfillStage::Switched : BackfillStage::Copying);
    QCOMPARE(backfillStage(tableRules, layout, u"other"_s), BackfillStage::None);
}

void tst_EncryptPlanner::sizesDerivedColumns_data()
{
    QTest::addColumn<QString>("plain");
    QTest::addColumn<QString>("cipherNow");
    QTest::addColumn<QString>("expected");

    QTest::newRow("a whole block gains another") << "char(4)"
                                                 << ""
                                                 << "VARCHAR(44)";
    QTest::newRow("varchar") << "varchar(255)"
                             << ""
                             << "VARCHAR(1368)";
    QTest::newRow("too wide for the row") << "varchar(1000)"
                                          << ""
                                          << "TEXT";
    QTest::newRow("text") << "text"
                          << ""
                          << "MEDIUMTEXT";
    QTest::newRow("json") << "json"
                          << ""
                          << "LONGTEXT";
    QTest::newRow("number") << "decimal(65,30)"
                            << ""
                            << "VARCHAR(108)";
    QTest::newRow("a wider cipher column may hold longer values") << "varchar(4)"
                                                                  << "varchar(512)"
                                                                  << "VARCHAR(512)";
    QTest::newRow("no plain column") << ""
                                     << "text"
                                     << "TEXT";
    QTest::newRow("unknown") << ""
                             << ""
                             << "VARCHAR(4000)";
}

void tst_EncryptPlanner::sizesDerivedColumns()
{
    QFETCH(QString, plain);
    QFETCH(QString, cipherNow);
    const TableLayout layout{
        .storedColumns = {{.name = u"c"_s, .type = plain}, {.name = u"c_cipher"_s, .type = cipherNow}}};
    QTEST(derivedType(layout, u"c"_s, u"c_cipher"_s, u"AES"_s).sql, "expected");
    QCOMPARE(derivedType(layout, u"c"_s, u"c_cipher"_s, u"MD5"_s).sql, u"VARCHAR(32)"_s);
}

void tst_EncryptPlanner::shortensLongNames()
{
    for (const QString &stem : {QString(60, u'a'), QString(30, u'电'), u"😀"_s.repeated(15)}) {
        const QString name = fittedName(stem + u'x', u"_cipher"_s);
        QVERIFY(name.toUtf8().size() <= 63 && name.isValidUtf16() && name.endsWith(u"_cipher"));
        QVERIFY(name != fittedName(stem + u'y', u"_cipher"_s));
        const QString next = freeName(name, {name});
        QVERIFY(next != name && next.toUtf8().size() <= 63);
    }
}

QTEST_GUILESS_MAIN(tst_EncryptPlanner)

#include "tst_encrypt_planner.moc"
