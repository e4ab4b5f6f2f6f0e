#include "server/base/CancelToken.h"
#include "tests/journal/JournalBench.h"
#include "tests/support/Check.h"

#include <future>
#include <thread>

using namespace Countersign;

namespace {

constexpr int gatePatience = 60000;

Request planWithKey(const QString &key)
{
    Request request = samplePlan();
    request.steps.last().addStatement(
        Statement(u"ALTER ENCRYPT RULE orders KEY="_s).appendSecret(Secret::literal(key)));
    return request;
}

// On the database that this pass of the tests is about.
struct GateBench : JournalBench
{
    explicit GateBench(Gate::Limits limits = {})
        : JournalBench(limits, currentTarget())
    {
    }

    static QString currentTarget()
    {
        QFETCH_GLOBAL(QString, target);
        return target;
    }
};

} // namespace

class GateTest : public QObject
{
    Q_OBJECT

private slots:
    void initTestCase_data();
    void runsOnceAfterApproval();
    void rejectionStandsUntilItExpires();
    void bindsEveryPart_data();
    void bindsEveryPart();
    void bindsSecretsWithoutStoringThem();
    void voidsWhatHasNotRun_data();
    void voidsWhatHasNotRun();
    void runsStepsInOrder();
    void rejectsDependants();
    void failedStepNeedsFreshApproval();
    void destructiveNeedsItsName_data();
    void destructiveNeedsItsName();
    void asksAgainWhenItTurnsDestructive();
    void clientModeIsAudited();
    void readOnlyRefuses();
    void consoleIsSelfApproved();
    void waitEnds_data();
    void waitEnds();
    void oneDecisionAndOneRunUnderRaces();
    void limitsOpenRequests();
};

void GateTest::initTestCase_data()
{
    QTest::addColumn<QString>("target");
    QTest::newRow("sqlite") << u"sqlite"_s;
    QTest::newRow("postgresql") << u"postgresql"_s;
}

void GateTest::runsOnceAfterApproval()
{
    GateBench bench;
    const Request request = sampleUpdate();
    const RequestStep &step = request.steps.first();
    const Verdict first = bench.ask(request);
    const QString id = first.approvalId;
    QCOMPARE(first.status, Verdict::Status::Awaiting);
    QVERIFY(!first.repeat);
    QVERIFY(!bench.run(id, step));
    QCOMPARE(bench.ask(request).approvalId, id);

    VERIFY_OK(bench.queue.approve(id));
    QCOMPARE(bench.queue.open()->first().state(), ApprovalState::Approved);
    const Verdict approved = bench.ask(request);
    QCOMPARE(approved.runnable, QStringList{step.name});
    QCOMPARE(bench.approval(id).steps.first().decidedBy, u"dba"_s);
    QCOMPARE(approved.shownImpact, request.impact);
    QVERIFY(!Gate(bench.operatorJournal, {}).claim(id, step.name));
    VERIFY_OK(bench.run(id, step));
    QVERIFY(!bench.run(id, step));
    QCOMPARE(bench.approval(id).state(), ApprovalState::Done);
    QCOMPARE(bench.events().join(u' '), u"requested approved intent outcome:succeeded"_s);

    const Verdict again = bench.ask(request);
    QCOMPARE(again.status, Verdict::Status::Awaiting);
    QVERIFY(again.repeat && again.approvalId != id);
}

void GateTest::rejectionStandsUntilItExpires()
{
    GateBench bench;
    Request request = sampleUpdate();
    const QString id = bench.ask(request).approvalId;
    VERIFY_OK(bench.queue.reject(id, {}, u"Not before the audit"_s));
    QVERIFY(!bench.queue.approve(id));
    bench.gate.voidSession(request.requester.session);
    for (const QString &session : {request.requester.session, u"another"_s}) {
        request.requester.session = session;
        const Verdict verdict = bench.ask(request);
        QCOMPARE(verdict.status, Verdict::Status::Rejected);
        QCOMPARE(verdict.reason, u"Not before the audit"_s);
    }
    QVERIFY(bench.tamper({u"UPDATE requests SET expires_at = created_at"_s}));
    const Verdict later = bench.ask(request);
    QCOMPARE(later.status, Verdict::Status::Awaiting);
    QVERIFY(!later.approvalId.isEmpty() && later.approvalId != id);
}

void GateTest::bindsEveryPart_data()
{
    QTest::addColumn<Request>("other");
    const auto row = [](const char *name, const std::function<void(Request &)> &change) {
        Request request = sampleUpdate();
        change(request);
        QTest::newRow(name) << request;
    };
    row("statement", [](Request &r) { r.steps[0].statements[0] += u' '; });
    row("caller", [](Request &r) { r.requester.caller = u"other"_s; });
    row("session", [](Request &r) { r.requester.session = u"other"_s; });
    row("host", [](Request &r) { r.target.host = u"localhost"_s; });
    row("port", [](Request &r) { ++r.target.port; });
    row("database", [](Request &r) { r.target.database = u"other"_s; });
    row("user", [](Request &r) { r.target.user = u"root"_s; });
    row("schema", [](Request &r) { r.target.schema = u"other"_s; });
    row("transaction", [](Request &r) { r.transactionId = u"tx"_s; });
}

void GateTest::bindsEveryPart()
{
    QFETCH(Request, other);
    GateBench bench;
    const QString id = bench.ask(sampleUpdate()).approvalId;
    VERIFY_OK(bench.queue.approve(id));
    const Verdict verdict = bench.ask(other);
    QCOMPARE(verdict.status, Verdict::Status::Awaiting);
    QVERIFY(!verdict.approvalId.isEmpty() && verdict.approvalId != id);
}

void GateTest::bindsSecretsWithoutStoringThem()
{
    GateBench bench;
    const QString id = *bench.gate.offer(planWithKey(u"first-key-9f2"_s), ApprovalMode::Operator);
    VERIFY_OK(bench.queue.approve(id));
    QCOMPARE(bench.ask(planWithKey(u"first-key-9f2"_s)).status, Verdict::Status::Approved);
    QCOMPARE(bench.ask(planWithKey(u"other-key-9f2"_s)).status, Verdict::Status::Awaiting);
    QCOMPARE(bench.approval(id).state(), ApprovalState::Void);
    const QByteArray stored = bench.storedBytes();
    QVERIFY(stored.contains("ALTER ENCRYPT RULE"));
    QVERIFY(!stored.contains("key-9f2"));
}

void GateTest::voidsWhatHasNotRun_data()
{
    QTest::addColumn<QString>("cause");
    for (const char *cause :
         {"plan", "transaction", "session", "request", "withdrawn", "expiry", "clock set back"})
        QTest::newRow(cause) << QString::fromLatin1(cause);
}

void GateTest::voidsWhatHasNotRun()
{
    QFETCH(QString, cause);
    GateBench bench;
    Request request = samplePlan();
    request.transactionId = u"tx"_s;
    const QString id = bench.ask(request).approvalId;
    VERIFY_OK(bench.queue.approve(id));
    if (cause == u"plan")
        bench.gate.voidPlan(request.planId, u"The rules have changed."_s);
    else if (cause == u"transaction")
        bench.gate.voidTransaction(request.transactionId);
    else if (cause == u"session")
        bench.gate.voidSession(request.requester.session);
    else if (cause == u"request")
        bench.gate.voidRequest(id, {});
    else if (cause == u"withdrawn")
        VERIFY_OK(bench.queue.withdraw(id));
    else if (cause == u"expiry")
        QVERIFY(bench.tamper({u"UPDATE requests SET expires_at = created_at"_s}));
    else
        QVERIFY(bench.tamper({u"UPDATE requests SET created_at = created_at + 3000000"_s}));

    const Result<> ran = bench.run(id, request.steps.first());
    QVERIFY(!ran);
    VERIFY_CONTAINS(ran.error().message, u"is void");
    QVERIFY(bench.queue.open()->isEmpty());
    QCOMPARE(bench.queue.history(9)->first().state(), ApprovalState::Void);
    QCOMPARE(bench.events().constLast(), u"voided"_s);
    QCOMPARE(bench.ask(request).awaiting.size(), 3);
}

void GateTest::runsStepsInOrder()
{
    GateBench bench;
    Request request = samplePlan();
    const QString id = *bench.gate.offer(request, ApprovalMode::Operator);
    VERIFY_OK(bench.queue.approve(id, {u"rule_distsql"_s}));
    QVERIFY(bench.ask(request).runnable.isEmpty());
    QVERIFY(!bench.run(id, request.steps.last()));

    VERIFY_OK(bench.queue.approve(id, {u"ddl"_s}));
    QCOMPARE(bench.ask(request).runnable, (QStringList{u"ddl"_s, u"rule_distsql"_s}));
    VERIFY_CONTAINS(bench.ask(request, {u"rule_distsql"_s}).reason, u"cannot run before ddl");
    QCOMPARE(bench.ask(request, {u"ddl"_s}).runnable, QStringList{u"ddl"_s});
    VERIFY_OK(bench.run(id, request.steps.takeFirst()));

    const Verdict remainder = bench.ask(request);
    QCOMPARE(remainder.approvalId, id);
    QCOMPARE(remainder.runnable, QStringList{u"rule_distsql"_s});
    QCOMPARE(remainder.awaiting, QStringList{u"index_ddl"_s});
}

void GateTest::rejectsDependants()
{
    GateBench bench;
    Request request = samplePlan();
    VERIFY_OK(bench.queue.reject(bench.ask(request).approvalId, {u"index_ddl"_s}, u"No index"_s));
    request.planId = u"planned again"_s;
    const Verdict inherited = bench.ask(request);
    QCOMPARE(inherited.rejected, QStringList{u"index_ddl"_s});
    QCOMPARE(inherited.awaiting.size(), 2);

    VERIFY_OK(bench.queue.approve(inherited.approvalId, {u"rule_distsql"_s}));
    VERIFY_OK(bench.queue.reject(inherited.approvalId, {u"ddl"_s}));
    QCOMPARE(bench.ask(request).rejected.size(), 3);
}

void GateTest::failedStepNeedsFreshApproval()
{
    GateBench bench;
    const Request request = samplePlan();
    const QString id = bench.ask(request).approvalId;
    VERIFY_OK(bench.queue.approve(id));
    {
        Result<StepRun> run = bench.gate.claim(id, u"ddl"_s);
        QVERIFY(!run->recordIntent(u"DROP TABLE orders"_s));
        VERIFY_OK(run->recordIntent(request.steps.first().statements.first()));
    }
    QCOMPARE(bench.approval(id).state(), ApprovalState::Unknown);
    QCOMPARE(bench.events().sliced(bench.events().size() - 3).join(u' '), u"intent outcome:unknown voided"_s);
    const Verdict again = bench.ask(request);
    QVERIFY(again.repeat && again.runnable.isEmpty());
}

void GateTest::destructiveNeedsItsName_data()
{
    QTest::addColumn<Impact>("impact");
    QTest::addColumn<QString>("name");
    const QString table = u"items"_s;
    QTest::newRow("affected") << Impact{ImpactKind::RowsAffected, table, 900, true} << QString();
    QTest::newRow("exactly zero") << Impact{ImpactKind::RowsDestroyed, table, 0, true} << QString();
    QTest::newRow("estimated zero") << Impact{ImpactKind::RowsDestroyed, table, 0, false} << table;
    QTest::newRow("not counted") << Impact{ImpactKind::DataExposed, table, {}, false} << table;
    QTest::newRow("no table") << Impact{ImpactKind::RowsHidden, {}, 5, true} << u"orders"_s;
}

void GateTest::destructiveNeedsItsName()
{
    QFETCH(Impact, impact);
    QFETCH(QString, name);
    GateBench bench;
    Request request = sampleUpdate();
    request.impact = {impact};
    const Verdict verdict = bench.ask(request);
    QCOMPARE(bench.approval(verdict.approvalId).request.confirmName, name);
    if (!name.isEmpty()) {
        QVERIFY(!bench.queue.approve(verdict.approvalId));
        QVERIFY(!bench.queue.approve(verdict.approvalId, {}, u"other"_s));
    }
    VERIFY_OK(bench.queue.approve(verdict.approvalId, {}, name));
}

void GateTest::asksAgainWhenItTurnsDestructive()
{
    GateBench bench;
    Request request = sampleUpdate(u"TRUNCATE orders"_s);
    request.impact = {{ImpactKind::RowsDestroyed, u"orders"_s, 0, true}};
    VERIFY_OK(bench.queue.approve(bench.ask(request).approvalId));
    request.impact[0].rows = 12;
    const Verdict verdict = bench.ask(request);
    QCOMPARE(verdict.status, Verdict::Status::Awaiting);
    QCOMPARE(bench.approval(verdict.approvalId).request.confirmName, u"orders"_s);
}

void GateTest::clientModeIsAudited()
{
    GateBench bench;
    const Request request = sampleUpdate();
    QCOMPARE(*bench.gate.offer(request, ApprovalMode::Client), QString());
    const Verdict first = *bench.gate.ask(request, ApprovalMode::Client, {});
    const Verdict second = *bench.gate.ask(request, ApprovalMode::Client, {});
    QVERIFY(bench.queue.open()->isEmpty());
    VERIFY_OK(bench.run(first.approvalId, request.steps.first()));
    VERIFY_OK(bench.run(second.approvalId, request.steps.first()));
    QCOMPARE(bench.events().count(u"client-approved"_s), 2);
    QCOMPARE(bench.events().count(u"outcome:succeeded"_s), 2);
}

void GateTest::readOnlyRefuses()
{
    GateBench bench;
    QCOMPARE(*bench.gate.offer(samplePlan(), ApprovalMode::ReadOnly), QString());
    QCOMPARE(bench.gate.ask(sampleUpdate(), ApprovalMode::ReadOnly, {}).error().code,
             ErrorCode::WritesForbidden);
    QCOMPARE(bench.events(), QStringList{u"refused"_s});
}

void GateTest::consoleIsSelfApproved()
{
    GateBench bench({.wait = 1h});
    VERIFY_OK(bench.operatorJournal.announceConsole());
    Request request = sampleUpdate();
    request.requester = {u"dba"_s, consoleSession(), {}};
    const Verdict verdict = *bench.gate.ask(request, ApprovalMode::Client, {});
    QCOMPARE(verdict.status, Verdict::Status::Awaiting);
    VERIFY_OK(bench.queue.approve(verdict.approvalId));
    QCOMPARE(bench.events().constLast(), u"self-approved"_s);
    QCOMPARE(bench.gate.ask(request, ApprovalMode::Client, {})->status, Verdict::Status::Approved);
}

void GateTest::waitEnds_data()
{
    QTest::addColumn<QString>("ending");
    for (const char *ending : {"approved", "rejected", "cancelled", "voided", "console closed", "time"})
        QTest::newRow(ending) << QString::fromLatin1(ending);
}

void GateTest::waitEnds()
{
    QFETCH(QString, ending);
    GateBench bench({.wait = ending == u"time" ? 50ms : 1h});
    auto console = std::make_unique<Journal>(bench.serverJournal.location());
    VERIFY_OK(console->announceConsole());
    QStringList announced;
    QObject listener;
    connect(&bench.gate, &Gate::decided, &listener,
            [&announced](const QString &, const QString &, const QString &plan) { announced.append(plan); });

    const CancelToken cancel;
    auto call = std::async(std::launch::async,
                           [&] { return bench.gate.ask(samplePlan(), ApprovalMode::Operator, cancel); });
    const auto release = qScopeGuard([&cancel] { cancel.cancel(); });
    QTRY_COMPARE_WITH_TIMEOUT(bench.queue.open()->size(), 1, gatePatience);
    const QString id = bench.queue.open()->first().id;

    if (ending == u"approved") {
        VERIFY_OK(bench.queue.approve(id));
        QCOMPARE(call.get()->status, Verdict::Status::Approved);
        QTRY_COMPARE_WITH_TIMEOUT(announced, QStringList{u"plan-1"_s}, gatePatience);
    } else if (ending == u"rejected") {
        VERIFY_OK(bench.queue.reject(id));
        QCOMPARE(call.get()->status, Verdict::Status::Rejected);
    } else if (ending == u"cancelled") {
        cancel.cancel();
        QCOMPARE(call.get().error().code, ErrorCode::Cancelled);
    } else if (ending == u"voided") {
        bench.gate.voidPlan(u"plan-1"_s, u"It was planned again."_s);
        VERIFY_CONTAINS(call.get().error().message, u"planned again");
    } else {
        if (ending == u"console closed")
            console.reset();
        QCOMPARE(call.get()->status, Verdict::Status::Awaiting);
    }
}

void GateTest::oneDecisionAndOneRunUnderRaces()
{
    GateBench bench;
    const auto successes = [](const std::function<bool()> &attempt) {
        std::atomic_int count = 0;
        {
            std::vector<std::jthread> threads(6);
            for (std::jthread &thread : threads)
                thread = std::jthread([&] { count += int(attempt()); });
        }
        return count.load();
    };
    // Also races to create the journal.
    QCOMPARE(successes([&] { return Journal(bench.serverJournal.location()).watch().ok(); }), 6);

    const Request request = sampleUpdate();
    const QString id = bench.ask(request).approvalId;
    QCOMPARE(successes([&] {
                 Journal own(bench.serverJournal.location());
                 return ApprovalQueue(own, u"dba"_s).approve(id).ok();
             }),
             1);
    QCOMPARE(successes([&] { return bench.run(id, request.steps.first()).ok(); }), 1);
    QCOMPARE(bench.events().join(u' '), u"requested approved intent outcome:succeeded"_s);
    QVERIFY(!bench.audit.verify()->firstBad);
}

void GateTest::limitsOpenRequests()
{
    GateBench bench({.openRequestsPerCaller = 1});
    const QString id = bench.ask(sampleUpdate()).approvalId;
    VERIFY_CONTAINS(bench.ask(samplePlan()).reason, u"limit");
    VERIFY_OK(bench.queue.reject(id));
    QCOMPARE(bench.ask(samplePlan()).awaiting.size(), 3);
}

QTEST_GUILESS_MAIN(GateTest)
#include "tst_gate.moc"
