#include "server/base/CancelToken.h"
#include "server/journal/PlanStore.h"
#include "tests/journal/JournalBench.h"
#include "tests/support/Check.h"
#include "tests/support/McpClient.h"
#include "tests/support/Relay.h"

using namespace Countersign;

namespace {

constexpr int teamPatience = 60000;

// A journal on PostgreSQL with its roles installed, and an account in each.
struct Team : JournalBench
{
    Team()
        : JournalBench({}, u"postgresql"_s)
    {
    }

    Result<> installRoles()
    {
        RETURN_IF_ERROR(audit.verify());
        QFile script(Lab::sourcePath(u"packaging/journal-roles.sql"_s));
        const QString roles =
            QString::fromUtf8(script.open(QIODevice::ReadOnly) ? script.readAll() : "missing");
        const QString create = u"CREATE USER %1 PASSWORD 'secret' IN ROLE countersign_%2"_s;
        return server->connection().run({roles, roles, create.arg(account(u"server"_s), u"server"_s),
                                         create.arg(account(u"operator"_s), u"operator"_s)});
    }

    QString account(const QString &role) const { return server->name() + u'_' + role; }

    Endpoint locationFor(const QString &role) const
    {
        Endpoint location = serverJournal.location();
        location.user = account(role);
        location.password = u"secret"_s;
        return location;
    }

    QString configurationFor(const QString &role) const
    {
        return u"journal: {jdbcUrl: \"%1\", username: %2, password: secret}\n"_s.arg(server->jdbcUrl(),
                                                                                     account(role));
    }

    // In the clear, so that the relay can see a COMMIT.
    Endpoint locationThrough(const Relay &relay) const
    {
        Endpoint location = serverJournal.location();
        location.port = relay.port();
        location.tls.mode = TlsMode::Disabled;
        return location;
    }

    Result<> cutConnections() const
    {
        return server->connection().run(u"SELECT pg_terminate_backend(pid, 10000) FROM pg_stat_activity"
                                        " WHERE datname = current_database() AND pid <> pg_backend_pid()"_s);
    }
};

QByteArray commitOnTheWire()
{
    return "COMMIT"_ba + '\0';
}

void appendOutcome(JournalStore &store)
{
    AuditEntry entry;
    entry.setOutcome({Outcome::Status::Succeeded});
    AuditTrail::append(store, entry);
}

QJsonObject priceChange(int product)
{
    return {{u"database"_s, u"demo"_s},
            {u"execution_mode"_s, u"execute"_s},
            {u"sql"_s, u"UPDATE products SET price = price + 1 WHERE id = %1"_s.arg(product)}};
}

} // namespace

class TeamTest : public QObject
{
    Q_OBJECT

private slots:
    void serversShareOneQueue();
    void serverCannotApprove_data();
    void serverCannotApprove();
    void serverDoesAllElse();
    void twoServersGiveOneRun();
    void consoleOutlivesItsConnection();
    void lostServerLeavesUnknown();
    void unreachableJournalStopsTheWrite();
    void looksUpACommitWhoseAnswerIsLost();
    void recordsOnceWhatASilentJournalHasKept();
    void journalMustBeApart();
    void readsFormat1();
    void refusesNewerFormatUntouched();
    void keepsAndSearchesAwkwardText();
};

void TeamTest::serversShareOneQueue()
{
    Team team;
    VERIFY_OK(team.installRoles());
    McpClient first(team.configurationFor(u"server"_s), {u"--demo"_s});
    McpClient second(team.configurationFor(u"server"_s), {u"--demo"_s});
    // The operator's shell lacks the variables of the servers.
    const McpClient desk(team.configurationFor(u"operator"_s) + u"secrets: {KEY: \"${NOT_SET_HERE}\"}\n"_s);
    const auto run = [](const McpClient &client, const QStringList &words) {
        return client.run(words + QStringList{u"--config"_s, client.configurationPath()});
    };
    QVERIFY2(first.start() && second.start(), first.log());
    const QString one = first.call(u"execute_update"_s, priceChange(1))[u"approval_id"].toString();
    const QString two = second.call(u"execute_update"_s, priceChange(2))[u"approval_id"].toString();
    const QString listed = run(desk, {u"approvals"_s, u"list"_s}).output;
    QVERIFY2(!one.isEmpty() && listed.contains(one) && listed.contains(two), qPrintable(listed));

    VERIFY_CONTAINS(run(first, {u"approvals"_s, u"approve"_s, one}).errors, u"countersign_operator");
    QCOMPARE(first.call(u"execute_update"_s, priceChange(1)).status(), u"awaiting-approval"_s);
    QCOMPARE(run(desk, {u"approvals"_s, u"approve"_s, one}).errors, QString());
    QCOMPARE(run(desk, {u"approvals"_s, u"reject"_s, two}).errors, QString());
    QCOMPARE(first.call(u"execute_update"_s, priceChange(1)).status(), u"OK"_s);
    QCOMPARE(second.call(u"execute_update"_s, priceChange(2)).status(), u"rejected"_s);
    QCOMPARE(team.events().join(u' '), u"requested requested approved rejected intent outcome:succeeded"_s);
    VERIFY_CONTAINS(run(desk, {u"audit"_s, u"verify"_s}).output, u"intact: 6 entries");
    QVERIFY(!QFileInfo::exists(first.stateDirectory() + u"/journal.sqlite"_s));
}

void TeamTest::serverCannotApprove_data()
{
    QTest::addColumn<QString>("sql");
    const auto row = [](const char *name, const char *sql) {
        QTest::newRow(name) << QString::fromLatin1(sql);
    };
    row("decide", "INSERT INTO decisions SELECT id, 'index_ddl', 9, 1, 'dba', 0, '' FROM requests");
    row("turn a rejection", "UPDATE decisions SET approved = 1");
    row("remove a rejection", "DELETE FROM decisions");
    row("need no operator", "UPDATE requests SET needs_operator = 0");
    row("change the statements", "UPDATE requests SET document = '{}'");
    row("lengthen it", "UPDATE requests SET expires_at = expires_at + 1");
    row("revive it", "UPDATE requests SET closed_at = NULL, void_reason = NULL");
    row("remove it", "DELETE FROM requests");
    row("run unapproved", "INSERT INTO runs SELECT id, 'index_ddl', process, 'running' FROM requests");
    row("run again", "DELETE FROM runs");
    row("forge an entry", "INSERT INTO audit VALUES (99, 0, 'approved', 'dba', '', '', '', '', '', '', '')");
    row("edit an entry", "UPDATE audit SET actor = 'nobody'");
    row("remove entries", "TRUNCATE audit");
    row("lift the guard", "ALTER TABLE decisions DISABLE ROW LEVEL SECURITY");
}

void TeamTest::serverCannotApprove()
{
    QFETCH(QString, sql);
    Team team;
    VERIFY_OK(team.installRoles());
    const Request plan = samplePlan();
    const QString id = team.ask(plan).approvalId;
    VERIFY_OK(team.queue.approve(id, {u"ddl"_s}));
    VERIFY_OK(team.run(id, plan.steps.first()));
    VERIFY_OK(team.queue.reject(id, {u"rule_distsql"_s}));
    VERIFY_OK(team.queue.withdraw(id));
    const QByteArray before = team.storedBytes();

    Lab::Target account = team.server->target();
    account.user = team.account(u"server"_s);
    account.password = u"secret"_s;
    Lab::Connection connection(account, team.server->name());
    VERIFY_OK(connection.run(u"SET search_path = countersign"_s));
    std::ignore = connection.run(sql);
    QCOMPARE(team.storedBytes(), before);

    // The statement is sound: the owner can run it.
    QVERIFY(team.tamper({sql}));
}

void TeamTest::serverDoesAllElse()
{
    Team team;
    VERIFY_OK(team.installRoles());
    const Request request = sampleUpdate();
    {
        Journal journal(team.locationFor(u"server"_s));
        Gate gate(journal, {});
        const Result<Verdict> trusted = gate.ask(request, ApprovalMode::Client, {});
        VERIFY_OK(trusted);
        VERIFY_OK(gate.claim(trusted->approvalId, u"statement"_s));
        VERIFY_OK(PlanStore(journal).save({.id = u"plan-1"_s}));

        Request plan = samplePlan();
        const QString id = gate.offer(plan, ApprovalMode::Operator).valueOr({});
        Journal desk(team.locationFor(u"operator"_s));
        VERIFY_OK(desk.announceConsole());
        VERIFY_OK(ApprovalQueue(desk, u"dba"_s).reject(id, {u"index_ddl"_s}));
        plan.requester.session = u"session-2"_s;
        const QString next = gate.offer(plan, ApprovalMode::Operator).valueOr({});
        QCOMPARE(team.approval(next).stepsIn(StepState::Rejected), QStringList{u"index_ddl"_s});
    }
    QCOMPARE(team.server->connection().value(u"SELECT count(*) FROM countersign.processes"_s), u"0"_s);
    QCOMPARE(team.events().count(u"voided"_s), 2);
    QVERIFY(!team.audit.verify()->firstBad);
}

void TeamTest::twoServersGiveOneRun()
{
    Team team;
    const Request request = sampleUpdate();
    const QString id = team.ask(request).approvalId;
    VERIFY_OK(team.queue.approve(id));

    Journal otherJournal(team.serverJournal.location());
    Gate other(otherJournal, {});
    QVERIFY(!other.claim(id, u"statement"_s));
    QCOMPARE(other.ask(request, ApprovalMode::Operator, {})->status, Verdict::Status::Awaiting);
    VERIFY_OK(team.run(id, request.steps.first()));
    QCOMPARE(team.events().count(u"intent"_s), 1);
}

void TeamTest::consoleOutlivesItsConnection()
{
    Team team;
    Journal console(team.serverJournal.location());
    VERIFY_OK(console.announceConsole());
    VERIFY_OK(console.watch());
    std::atomic_int wakes = 0;
    connect(
        &console, &Journal::changed, &console, [&wakes] { ++wakes; }, Qt::DirectConnection);
    Lab::Connection &owner = team.server->connection();

    VERIFY_OK(owner.run(u"DELETE FROM countersign.processes"_s));
    VERIFY_OK(team.cutConnections());
    QTRY_COMPARE_WITH_TIMEOUT(owner.value(u"SELECT sum(is_console) FROM countersign.processes"_s), u"1"_s,
                              teamPatience);
    // Once this has passed through its thread, the console has seen all that the new connection brought.
    VERIFY_OK(AuditTrail(console).verify());
    const int before = wakes;
    VERIFY_OK(team.gate.offer(samplePlan(), ApprovalMode::Operator));
    QTRY_VERIFY_WITH_TIMEOUT(wakes > before, teamPatience);
}

void TeamTest::lostServerLeavesUnknown()
{
    Team team;
    const Request request = sampleUpdate();
    const QString id = team.gate.ask(request, ApprovalMode::Client, {})->approvalId;
    Result<StepRun> run = team.gate.claim(id, u"statement"_s);
    VERIFY_OK(run->recordIntent(request.script()));
    QVERIFY(!team.events().contains(u"outcome:unknown"_s));

    VERIFY_OK(team.cutConnections());
    QCOMPARE(team.events().constLast(), u"outcome:unknown"_s);
    QVERIFY(!team.gate.claim(id, u"statement"_s));
    VERIFY_OK(team.run(team.gate.ask(request, ApprovalMode::Client, {})->approvalId, request.steps.first()));
    QVERIFY(!team.audit.verify()->firstBad);
}

void TeamTest::unreachableJournalStopsTheWrite()
{
    const Team team;
    McpClient client(team.configurationFor(u"nobody"_s), {u"--demo"_s, u"--approval"_s, u"client"_s});
    QVERIFY2(client.start(), client.log());
    const QJsonObject price{{u"database"_s, u"demo"_s},
                            {u"sql"_s, u"SELECT price FROM products WHERE id = 1"_s}};
    const QJsonValue before = client.call(u"execute_query"_s, price)[u"rows"];
    QVERIFY(before.isArray());
    const ToolReply refused = client.call(u"execute_update"_s, priceChange(1));
    QVERIFY(refused.isError);
    VERIFY_CONTAINS(QString::fromUtf8(refused.text), u"No write runs without the journal");
    QCOMPARE(client.call(u"execute_query"_s, price)[u"rows"], before);
}

void TeamTest::looksUpACommitWhoseAnswerIsLost()
{
    Team team;
    Relay relay(team.server->target().port, commitOnTheWire());
    Journal journal(team.locationThrough(relay));
    VERIFY_OK(journal.announceConsole());
    relay.setState(Relay::State::CutOnAnswer);
    VERIFY_OK(journal.transact(Journal::Access::Write, [](JournalStore &store) {
        appendOutcome(store);
        return Result<>();
    }));
    relay.setState(Relay::State::Open);
    QCOMPARE(team.events(), QStringList{u"outcome:succeeded"_s});
}

void TeamTest::recordsOnceWhatASilentJournalHasKept()
{
    Team team;
    Relay relay(team.server->target().port, commitOnTheWire());
    Endpoint location = team.locationThrough(relay);
    location.socketTimeout = location.connectTimeout = 3s;
    Journal journal(location);
    QTRY_VERIFY_WITH_TIMEOUT(journal.announceConsole().ok(), teamPatience);
    relay.setState(Relay::State::SilentOnAnswer);
    journal.record(appendOutcome);
    relay.setState(Relay::State::Open);
    // Any write takes the backlog with it.
    QTRY_VERIFY_WITH_TIMEOUT(journal.announceConsole().ok(), teamPatience);
    QCOMPARE(team.events(), QStringList{u"outcome:succeeded"_s});
}

void TeamTest::journalMustBeApart()
{
    const Team team;
    const McpClient client(team.configurationFor(u"server"_s).replace(u"127.0.0.1"_s, u"localhost"_s)
                           + u"runtimeDatabases:\n"_s
                           + team.server->configurationEntry(u"read-only"_s, u"shop"_s));
    VERIFY_CONTAINS(client.run({u"check"_s}).errors, u"agents reach this database as \"shop\"");
}

void TeamTest::readsFormat1()
{
    QStringList script{u"CREATE SCHEMA countersign"_s, u"CREATE TABLE format AS SELECT 1 AS version"_s};
    script += format1Script().filter(QRegularExpression(u"^(CREATE|INSERT)"_s));
    script.replaceInStrings(u"INTEGER PRIMARY KEY"_s, u"BIGINT PRIMARY KEY"_s);
    Team old;
    QVERIFY(old.tamper(script));
    QCOMPARE(old.audit.verify()->head, u"013dfe2a0007e13ff32f1b620c61dea10aed96865f6beb555f8025ce3fa24ff3"_s);
    QCOMPARE(old.approval(u"req-e1e0abe5f26d"_s).state(), ApprovalState::Done);
    QCOMPARE(PlanStore(old.operatorJournal).list()->value(0).status, u"validated"_s);

    const Team fresh;
    VERIFY_OK(fresh.audit.verify());
    const QString columns =
        u"SELECT concat_ws(' ', table_name, column_name, data_type, is_nullable)"
        " FROM information_schema.columns WHERE table_schema = 'countersign' ORDER BY 1"_s;
    QCOMPARE(fresh.server->connection().column(columns), old.server->connection().column(columns));
}

void TeamTest::refusesNewerFormatUntouched()
{
    Team team;
    team.ask(sampleUpdate());
    QVERIFY(team.tamper({u"UPDATE format SET version = 2"_s}));
    const QByteArray before = team.storedBytes();
    VERIFY_CONTAINS(team.ask(samplePlan()).reason, u"has format 2");
    VERIFY_CONTAINS(team.queue.open().error().message, u"has format 2");
    QCOMPARE(team.storedBytes(), before);
}

void TeamTest::keepsAndSearchesAwkwardText()
{
    Team team;
    const QString sql = u"UPDATE t SET a = '?\\'' $1 100% 已付 😀 '"_s;
    const QString id = team.ask(sampleUpdate(sql + QChar())).approvalId;
    QCOMPARE(team.approval(id).request.script(), sql + u"<U+0000>"_s);
    QCOMPARE(team.audit.list({.text = u"100% 已付"_s})->size(), 1);
    QCOMPARE(team.audit.list({.text = u"1_0%"_s})->size(), 0);
    QCOMPARE(team.queue.history(5)->size(), 0);
    QVERIFY(!team.audit.verify()->firstBad);
}

QTEST_GUILESS_MAIN(TeamTest)
#include "tst_team.moc"
