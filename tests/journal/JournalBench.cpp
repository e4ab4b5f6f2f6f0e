#include "tests/journal/JournalBench.h"

#include "server/base/CancelToken.h"

#include <QDirIterator>
#include <QSqlQuery>

namespace Countersign {

namespace {

RequestStep sampleStep(const QString &name, const QString &sql, const QStringList &dependsOn = {})
{
    RequestStep step;
    step.name = name;
    step.dependsOn = dependsOn;
    step.addStatement(Statement(sql));
    return step;
}

} // namespace

Request sampleUpdate(const QString &sql)
{
    Request request;
    request.requester = {u"agent"_s, u"session-1"_s, u"test client"_s};
    request.target = {u"127.0.0.1"_s, 3307, u"orders"_s, u"app"_s, {}};
    request.database = u"orders"_s;
    request.title = u"UPDATE orders"_s;
    request.steps = {sampleStep(u"statement"_s, sql)};
    request.impact = {{ImpactKind::RowsAffected, u"orders"_s, 1, true, u"1 row will change."_s}};
    return request;
}

Request samplePlan()
{
    Request request = sampleUpdate();
    request.planId = u"plan-1"_s;
    request.title = u"Encrypt orders.phone"_s;
    request.steps = {
        sampleStep(u"ddl"_s, u"ALTER TABLE orders ADD phone_cipher VARCHAR(88)"_s),
        sampleStep(u"index_ddl"_s, u"CREATE INDEX idx_phone ON orders (phone_cipher)"_s, {u"ddl"_s}),
        sampleStep(u"rule_distsql"_s, u"CREATE ENCRYPT RULE orders (COLUMNS((NAME=phone)))"_s, {u"ddl"_s}),
    };
    return request;
}

JournalBench::JournalBench(Gate::Limits limits)
    : stateDir(folder.filePath(u"state"_s))
    , serverJournal(*Journal::locate(stateDir, {}))
    , operatorJournal(serverJournal.path())
    , gate(serverJournal, limits)
    , queue(operatorJournal, u"dba"_s)
    , audit(operatorJournal)
{
}

Verdict JournalBench::ask(const Request &request, const QStringList &wanted)
{
    const Result<Verdict> verdict = gate.ask(request, ApprovalMode::Operator, CancelToken(), wanted);
    return verdict ? *verdict : Verdict{.reason = verdict.error().text()};
}

Result<> JournalBench::run(const QString &approvalId, const RequestStep &step)
{
    ASSIGN_OR_RETURN(StepRun claimed, gate.claim(approvalId, step.name));
    for (const QString &statement : step.statements) {
        RETURN_IF_ERROR(claimed.recordIntent(statement));
        claimed.recordOutcome({Outcome::Status::Succeeded, 1, {}});
    }
    claimed.finish();
    return {};
}

QStringList JournalBench::events()
{
    QStringList names;
    const Result<> read = audit.forEach({}, [&names](const AuditEntry &entry) {
        names.append(auditEventName(entry.event)
                     + (entry.outcome ? u':' + outcomeName(*entry.outcome) : QString()));
    });
    return read ? names : QStringList{read.error().text()};
}

Approval JournalBench::approval(const QString &id) const
{
    return queue.find(id).valueOr({});
}

bool JournalBench::tamper(const QStringList &statements) const
{
    const QString name = u"tamper"_s;
    bool done = false;
    {
        QSqlDatabase database = QSqlDatabase::addDatabase(u"QSQLITE"_s, name);
        database.setDatabaseName(serverJournal.path());
        done = QDir().mkpath(stateDir) && database.open()
               && std::ranges::all_of(
                   statements, [&database](const QString &sql) { return QSqlQuery(database).exec(sql); });
    }
    QSqlDatabase::removeDatabase(name);
    return done;
}

QByteArray JournalBench::storedBytes() const
{
    QByteArray bytes;
    for (QDirIterator files(stateDir, QDir::Files, QDirIterator::Subdirectories); files.hasNext();) {
        QFile file(files.next());
        if (file.open(QIODevice::ReadOnly))
            bytes += file.readAll();
    }
    return bytes;
}

} // namespace Countersign
