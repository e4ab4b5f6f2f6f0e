#include "server/base/CancelToken.h"
#include "server/journal/JournalCommands.h"
#include "server/journal/ManualPackage.h"
#include "server/journal/PlanStore.h"
#include "tests/journal/JournalBench.h"
#include "tests/support/Check.h"
#include "tests/support/LabConnection.h"

#include <QFile>
#include <QFileInfo>
#include <QJsonArray>
#include <QJsonDocument>
#include <QProcess>
#include <QStandardPaths>
#include <QTextStream>

using namespace Countersign;

namespace {

constexpr int journalPatience = 60000;

struct Printed
{
    int exitCode = 0;
    QString out;
    QString err;
};

Printed command(const JournalBench &bench, const QStringList &arguments)
{
    Printed printed;
    QTextStream out(&printed.out);
    QTextStream err(&printed.err);
    printed.exitCode = runJournalCommand(arguments + QStringList{u"--state-dir"_s, bench.stateDir}, out, err);
    return printed;
}

PlanSnapshot snapshot(const QString &id, bool durable)
{
    PlanSnapshot plan;
    plan.id = id;
    plan.caller = u"agent"_s;
    plan.durable = durable;
    return plan;
}

QString fillTheDisk()
{
    return u"CREATE TRIGGER no_room BEFORE INSERT ON audit BEGIN SELECT RAISE(ABORT, 'disk is full'); END"_s;
}

// The server that a test kills: it stops between an intent and its outcome.
int stallInWrite(const QString &journalPath)
{
    Journal journal({.database = journalPath});
    Gate gate(journal, {});
    const Request request = sampleUpdate();
    Result<StepRun> run = gate.claim(gate.ask(request, ApprovalMode::Client, {})->approvalId, u"statement"_s);
    if (!run->recordIntent(request.script()) || !gate.offer(samplePlan(), ApprovalMode::Operator)
        || !PlanStore(journal).save(snapshot(u"applying"_s, true))
        || !PlanStore(journal).save(snapshot(u"only planned"_s, false))) {
        return 1;
    }
    QTextStream(stdout) << "stalled" << Qt::endl;
    return std::getchar();
}

} // namespace

class JournalTest : public QObject
{
    Q_OBJECT

private slots:
    void initTestCase() { QStandardPaths::setTestModeEnabled(true); }
    void isOwnerOnlyAndLazy();
    void refusesOtherFilesUntouched_data();
    void refusesOtherFilesUntouched();
    void stopsWhenANewerVersionMigratesIt();
    void readsAndContinuesFormat1();
    void stillWritesFormat1();
    void unwritableJournalStopsTheWrite();
    void outcomeIsWrittenOnceThereIsRoom();
    void verifyNamesTheFirstBadEntry_data();
    void verifyNamesTheFirstBadEntry();
    void keepsAwkwardText();
    void killedServerLeavesUnknown();
    void searchesAndPages();
    void keepsPlans();
    void commandsDecide();
    void commandsPrintOthersTextSafely();
    void commandsExplainMisuse_data();
    void commandsExplainMisuse();
    void refusesToExportWhatCannotRunByHand();
    void keepsAnOdbcSecretOutOfTheTarget();
};

void JournalTest::isOwnerOnlyAndLazy()
{
    JournalBench bench;
    bench.gate.voidSession(u"session-1"_s);
    QVERIFY(!QFileInfo::exists(bench.stateDir));
    QCOMPARE(command(bench, {u"audit"_s, u"verify"_s}).exitCode, 1);

    bench.ask(sampleUpdate());
    const QString path = bench.serverJournal.location().database;
    for (const QString &file :
         QStringList{bench.stateDir, path, path + u"-wal"_s, path + u"-shm"_s, path + u"-live"_s}) {
        QVERIFY2(QFileInfo::exists(file), qPrintable(file));
        QCOMPARE(QFile::permissions(file).toInt() & 0x77, 0);
    }
}

void JournalTest::refusesOtherFilesUntouched_data()
{
    QTest::addColumn<QString>("setUp");
    QTest::addColumn<QString>("message");
    QTest::newRow("newer") << u"PRAGMA user_version = 2"_s << u"has format 2"_s;
    QTest::newRow("foreign") << u"CREATE TABLE orders (id)"_s << u"not a Countersign journal"_s;
}

void JournalTest::refusesOtherFilesUntouched()
{
    QFETCH(QString, setUp);
    QFETCH(QString, message);
    JournalBench bench;
    QVERIFY(bench.tamper({setUp}));
    const QByteArray before = bench.storedBytes();
    VERIFY_CONTAINS(bench.ask(sampleUpdate()).reason, message);
    VERIFY_CONTAINS(command(bench, {u"approvals"_s, u"list"_s}).err, message);
    QCOMPARE(bench.storedBytes(), before);
}

void JournalTest::stopsWhenANewerVersionMigratesIt()
{
    JournalBench bench;
    const Request request = sampleUpdate();
    const QString id = bench.gate.ask(request, ApprovalMode::Client, {})->approvalId;
    QVERIFY(bench.tamper({u"PRAGMA user_version = 2"_s}));
    const Result<> ran = bench.run(id, request.steps.first());
    QVERIFY(!ran);
    VERIFY_CONTAINS(ran.error().message, u"has format 2");
    QVERIFY(bench.tamper({u"PRAGMA user_version = 1"_s}));
    QCOMPARE(bench.events(), (QStringList{u"requested"_s, u"client-approved"_s}));
}

void JournalTest::readsAndContinuesFormat1()
{
    JournalBench bench;
    QVERIFY(bench.tamper(format1Script()));
    const Result<ChainReport> chain = bench.audit.verify();
    VERIFY_OK(chain);
    QCOMPARE(chain->problem, QString());
    QCOMPARE(chain->head, u"013dfe2a0007e13ff32f1b620c61dea10aed96865f6beb555f8025ce3fa24ff3"_s);

    const Approval update = bench.approval(u"req-e1e0abe5f26d"_s);
    QCOMPARE(update.state(), ApprovalState::Done);
    QCOMPARE(update.request.script(), u"UPDATE orders SET status = '已付' WHERE id = 7"_s);
    QCOMPARE(update.request.routes.size(), 4);
    const Approval rejected = bench.approval(u"req-21dea17087ba"_s);
    QCOMPARE(rejected.steps.value(0).reason, u"Still needed"_s);
    QCOMPARE(rejected.request.confirmName, u"orders"_s);
    QCOMPARE(rejected.request.impact.value(0).rows.value_or(0), 2000);
    QCOMPARE(rejected.request.dialect, Dialect::PostgreSql);
    QCOMPARE(bench.approval(u"req-5ca1e384d17c"_s).state(), ApprovalState::Void);
    const PlanSnapshot plan = PlanStore(bench.operatorJournal).list()->value(0);
    QCOMPARE(plan.status, u"validated"_s);
    QCOMPARE(plan.timeline.size(), 5);

    VERIFY_OK(bench.queue.approve(bench.ask(sampleUpdate()).approvalId));
    QCOMPARE(bench.audit.verify()->entries, chain->entries + 2);
}

// A change of the schema needs a new format number, a migration and a fixture of its own.
void JournalTest::stillWritesFormat1()
{
    const auto schemaOf = [](const JournalBench &bench) {
        return Lab::Connection({.wire = Lab::Wire::Sqlite}, bench.serverJournal.location().database)
            .column(u"SELECT sql FROM sqlite_master WHERE sql NOT NULL ORDER BY name"_s);
    };
    const JournalBench old;
    QVERIFY(old.tamper(format1Script()));
    JournalBench fresh;
    fresh.ask(sampleUpdate());
    QCOMPARE(schemaOf(fresh), schemaOf(old));
    VERIFY_CONTAINS(schemaOf(fresh).join(u' '), u"CREATE TABLE audit_head");
}

void JournalTest::unwritableJournalStopsTheWrite()
{
    JournalBench bench;
    const Request request = sampleUpdate();
    const QString id = bench.gate.ask(request, ApprovalMode::Client, {})->approvalId;
    QVERIFY(bench.tamper({fillTheDisk()}));
    const Result<> ran = bench.run(id, request.steps.first());
    QVERIFY(!ran);
    QCOMPARE(ran.error().code, ErrorCode::JournalUnavailable);
    VERIFY_CONTAINS(ran.error().message, u"disk is full");
    QVERIFY(!bench.gate.ask(request, ApprovalMode::Client, {}));

    QVERIFY(bench.tamper({u"DROP TRIGGER no_room"_s}));
    VERIFY_OK(
        bench.run(bench.gate.ask(request, ApprovalMode::Client, {})->approvalId, request.steps.first()));
    QCOMPARE(bench.events().count(u"intent"_s), 1);
    QVERIFY(!bench.audit.verify()->firstBad);
}

void JournalTest::outcomeIsWrittenOnceThereIsRoom()
{
    JournalBench bench;
    const Request request = sampleUpdate();
    const QString id = bench.gate.ask(request, ApprovalMode::Client, {})->approvalId;
    Result<StepRun> run = bench.gate.claim(id, u"statement"_s);
    VERIFY_OK(run->recordIntent(request.script()));
    QVERIFY(bench.tamper({fillTheDisk()}));
    run->recordOutcome({Outcome::Status::Succeeded, 1, {}});
    run->finish();
    QCOMPARE(bench.events().constLast(), u"intent"_s);

    QVERIFY(bench.tamper({u"DROP TRIGGER no_room"_s}));
    QTRY_COMPARE_WITH_TIMEOUT(bench.approval(id).state(), ApprovalState::Done, journalPatience);
    QCOMPARE(bench.events().constLast(), u"outcome:succeeded"_s);
}

void JournalTest::verifyNamesTheFirstBadEntry_data()
{
    QTest::addColumn<QString>("tampering");
    QTest::addColumn<int>("firstBad");
    for (const char *column : {"at", "event", "actor", "database_name", "approval_id", "step", "statement",
                               "outcome", "detail", "hash"})
        QTest::newRow(column) << u"UPDATE audit SET %1 = 7 WHERE serial = 2"_s.arg(QLatin1String(column))
                              << 2;
    QTest::newRow("first removed") << u"DELETE FROM audit WHERE serial = 1"_s << 1;
    QTest::newRow("middle removed") << u"DELETE FROM audit WHERE serial = 3"_s << 3;
    QTest::newRow("end removed") << u"DELETE FROM audit WHERE serial >= 3"_s << 3;
    QTest::newRow("swapped")
        << u"UPDATE audit SET serial = 9 WHERE serial = 2;UPDATE audit SET serial = 2 WHERE serial = 3;"
           "UPDATE audit SET serial = 3 WHERE serial = 9"_s
        << 2;
}

void JournalTest::verifyNamesTheFirstBadEntry()
{
    QFETCH(QString, tampering);
    QFETCH(int, firstBad);
    JournalBench bench;
    const Request request = sampleUpdate();
    VERIFY_OK(
        bench.run(bench.gate.ask(request, ApprovalMode::Client, {})->approvalId, request.steps.first()));
    VERIFY_CONTAINS(command(bench, {u"audit"_s, u"verify"_s}).out, u"intact: 4 entries");
    QVERIFY(bench.tamper(tampering.split(u';')));
    const Printed printed = command(bench, {u"audit"_s, u"verify"_s});
    QCOMPARE(printed.exitCode, 1);
    VERIFY_CONTAINS(printed.err, u"Entry %1 "_s.arg(firstBad));
}

void JournalTest::keepsAwkwardText()
{
    JournalBench bench;
    for (const char16_t unit : {u'\0', u'\uFEFF', u'\uFFFE', u'\uFFFF', char16_t(0xD800), u'表'}) {
        Request request = sampleUpdate(QChar(unit) + u"UPDATE t SET a = '😀'"_s + QChar(unit));
        request.requester.clientName = QChar(unit);
        const QString id = bench.ask(request).approvalId;
        VERIFY_OK(bench.queue.approve(id));
        QCOMPARE(bench.ask(request).approvalId, id);
        VERIFY_OK(bench.run(id, request.steps.first()));
    }
    const ChainReport chain = *bench.audit.verify();
    QCOMPARE(chain.problem, QString());
    QCOMPARE(chain.entries, 24);
}

void JournalTest::killedServerLeavesUnknown()
{
    JournalBench bench;
    const PlanStore plans(bench.operatorJournal);
    QProcess server;
    server.start(QCoreApplication::applicationFilePath(),
                 {u"--stall"_s, bench.serverJournal.location().database});
    QVERIFY(server.waitForReadyRead(journalPatience));
    const QString pending = bench.queue.open()->first().id;
    QCOMPARE(plans.list()->size(), 2);
    QVERIFY(plans.list()->first().live);
    QVERIFY(!bench.events().contains(u"outcome:unknown"_s));

    server.kill();
    QVERIFY(server.waitForFinished(journalPatience));
    VERIFY_CONTAINS(command(bench, {u"audit"_s, u"list"_s}).out, u"outcome unknown");
    QCOMPARE(bench.events().count(u"outcome:unknown"_s), 1);
    VERIFY_CONTAINS(bench.queue.approve(pending).error().message, u"has stopped");
    QCOMPARE(plans.list()->size(), 1);
    QVERIFY(!plans.list()->first().live);
    QVERIFY(!plans.requestStop(u"applying"_s, u"dba"_s));
    QVERIFY(!bench.audit.verify()->firstBad);
}

void JournalTest::searchesAndPages()
{
    JournalBench bench;
    constexpr int count = 2100;
    VERIFY_OK(
        bench.serverJournal.transact(Journal::Access::WriteLightly, [](JournalStore &store) -> Result<> {
            for (int number = 1; number <= count; ++number)
                AuditTrail::append(store, {.statement = number == 5 ? u"Save 50% now"_s : u"save 50 now"_s});
            return {};
        }));
    QCOMPARE(bench.events().size(), count);
    QCOMPARE(bench.audit.verify()->entries, count);
    QCOMPARE(bench.audit.list({.before = 10, .limit = 3})->last().serial, 7);
    const QList<AuditEntry> found = *bench.audit.list({.text = u"SAVE 50%"_s});
    QCOMPARE(found.size(), 1);
    QCOMPARE(found.first().serial, 5);
    QVERIFY(bench.tamper({u"UPDATE audit SET actor = 'x' WHERE serial = 2001"_s}));
    QCOMPARE(bench.audit.verify()->firstBad.value_or(0), 2001);
}

void JournalTest::keepsPlans()
{
    JournalBench bench;
    const PlanStore plans(bench.serverJournal);
    PlanSnapshot plan = snapshot(u"plan-1"_s, true);
    plan.target = sampleUpdate().target;
    plan.timeline = {{QDateTime::currentDateTime(), u"planned"_s, u"Ready"_s}};
    plan.progress = PlanProgress{u"copy"_s, 40, 100};
    plan.document = {{u"table"_s, u"orders"_s}};
    VERIFY_OK(plans.save(plan));
    QVERIFY(!plans.isStopRequested(plan.id));
    QCOMPARE(command(bench, {u"approvals"_s, u"stop"_s, plan.id}).exitCode, 0);
    VERIFY_OK(plans.save(plan));
    QVERIFY(plans.isStopRequested(plan.id));
    QCOMPARE(bench.events(), QStringList{u"stop-requested"_s});
    VERIFY_OK(plans.clearStop(plan.id));
    QVERIFY(!plans.isStopRequested(plan.id));

    const PlanSnapshot read = plans.find(plan.id)->value_or(PlanSnapshot());
    QCOMPARE(read.target, plan.target);
    QCOMPARE(read.document, plan.document);
    QCOMPARE(read.timeline.first().at, plan.timeline.first().at);
    QCOMPARE(read.progress.value_or(PlanProgress()).done, 40);
    VERIFY_OK(plans.remove(plan.id));
    QVERIFY(!*plans.find(plan.id));
}

void JournalTest::commandsDecide()
{
    JournalBench bench;
    const QString approvals = u"approvals"_s;
    const auto listed = [&] {
        return QJsonDocument::fromJson(command(bench, {approvals, u"list"_s, u"--json"_s}).out.toUtf8())
            .array();
    };
    Request request = samplePlan();
    request.impact = {{ImpactKind::RowsUnreadable, u"orders"_s, 12408, true, u"They will read as NULL."_s}};
    const QString id = bench.ask(request).approvalId;
    QCOMPARE(listed().first()[u"id"].toString(), id);
    const QString shown = command(bench, {approvals, u"show"_s, id}).out;
    VERIFY_CONTAINS(shown, u"Impact, measured at 2");
    VERIFY_CONTAINS(shown, u"rows_unreadable, orders (12,408 rows)");
    VERIFY_CONTAINS(shown, request.steps.last().statements.first());

    VERIFY_CONTAINS(command(bench, {approvals, u"approve"_s, id}).err, u"--confirm orders");
    const QStringList approve{approvals, u"approve"_s, id, u"--confirm"_s, u"orders"_s, u"--steps"_s};
    QCOMPARE(command(bench, approve + QStringList{u""_s}).exitCode, 1);
    VERIFY_CONTAINS(command(bench, approve + QStringList{u"ddl,dll"_s}).err, u"no undecided step \"dll\"");
    QCOMPARE(command(bench, approve + QStringList{u"ddl, index_ddl"_s}).exitCode, 0);
    QCOMPARE(bench.ask(request).runnable.size(), 2);

    QCOMPARE(command(bench, {approvals, u"reject"_s, id, u"--reason"_s, u"On Monday"_s}).exitCode, 0);
    QCOMPARE(bench.ask(request).status, Verdict::Status::Rejected);
    QVERIFY(listed().isEmpty());
    VERIFY_CONTAINS(command(bench, {approvals, u"list"_s, u"--all"_s}).out, id + u"  rejected"_s);
    const QString trail = command(bench, {u"audit"_s, u"list"_s, u"--json"_s}).out;
    QCOMPARE(QJsonDocument::fromJson(trail.toUtf8()).array().last()[u"detail"].toString(), u"On Monday"_s);
}

void JournalTest::commandsPrintOthersTextSafely()
{
    JournalBench bench;
    const QString hostile = u"x\x1b[2J\r\x9b"_s + QChar(0x202E) + u"\nStep forged"_s;
    Request request = sampleUpdate(hostile);
    request.title = request.requester.clientName = request.impact[0].message = hostile;
    request.notes = request.rulesAfter = QStringList{hostile};
    const QString id = bench.ask(request).approvalId;
    for (const QString &words :
         QStringList{u"approvals list"_s, u"approvals show "_s + id, u"audit list"_s}) {
        for (const QString &format : {QString(), u" --json"_s}) {
            const QString out = command(bench, QString(words + format).split(u' ')).out;
            VERIFY_CONTAINS(out, format.isEmpty() ? u"<U+202E>"_s : u"\\u202e"_s);
            QVERIFY2(std::ranges::all_of(out, [](QChar c) { return c == u'\n' || (c >= u' ' && c <= u'~'); }),
                     qPrintable(out));
            QVERIFY(!out.contains(u"\nStep forged"));
        }
    }
    QVERIFY(manualPackage(bench.approval(id))
                .valueOr({})
                .startsWith(u"-- x<U+001B>[2J<U+000D><U+009B><U+202E> Step forged\n"));
}

void JournalTest::commandsExplainMisuse_data()
{
    QTest::addColumn<QString>("words");
    QTest::addColumn<int>("exitCode");
    QTest::addColumn<QString>("message");
    QTest::newRow("no verb") << u"approvals"_s << 2 << u"Usage"_s;
    QTest::newRow("no id") << u"approvals approve"_s << 2 << u"takes one id"_s;
    QTest::newRow("unknown option") << u"approvals approve x --step a"_s << 2 << u"Unknown option"_s;
    QTest::newRow("another's option") << u"approvals approve x --reason a"_s << 2 << u"no option --reason"_s;
    QTest::newRow("unknown id") << u"approvals show x"_s << 1 << u"no request x"_s;
    QTest::newRow("unknown plan") << u"approvals stop x"_s << 1 << u"no plan x"_s;
    QTest::newRow("missing file") << u"audit list --config absent.yaml"_s << 1 << u"absent.yaml"_s;
}

void JournalTest::commandsExplainMisuse()
{
    QFETCH(QString, words);
    QFETCH(QString, message);
    const Printed printed = command(JournalBench(), words.split(u' '));
    QTEST(printed.exitCode, "exitCode");
    VERIFY_CONTAINS(printed.err, message);
}

void JournalTest::refusesToExportWhatCannotRunByHand()
{
    JournalBench bench;
    Request request = samplePlan();
    request.canRunByHand = false;
    const Result<QString> package = manualPackage(bench.approval(bench.ask(request).approvalId));
    QVERIFY(!package);
    VERIFY_CONTAINS(package.error().message, u"row by row");
}

void JournalTest::keepsAnOdbcSecretOutOfTheTarget()
{
    const Endpoint source{
        .driver = Driver::Odbc, .database = u"DSN=shop;sslpassword=hunter2"_s, .user = u"agent"_s};
    QCOMPARE(Target::of(source).toString(), u"agent@odbc:DSN=shop"_s);
}

int main(int argc, char *argv[])
{
    const QCoreApplication application(argc, argv);
    const QStringList arguments = QCoreApplication::arguments();
    if (arguments.value(1) == u"--stall")
        return stallInWrite(arguments.value(2));
    JournalTest test;
    return QTest::qExec(&test, argc, argv);
}

#include "tst_journal.moc"
