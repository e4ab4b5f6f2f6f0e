#include "tests/journal/JournalBench.h"

#include "server/base/CancelToken.h"
#include "tests/support/Files.h"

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

std::unique_ptr<Lab::ScratchDatabase> journalDatabase(const QString &target)
{
    if (target == u"sqlite")
        return nullptr;
    auto created = Lab::ScratchDatabase::create(Lab::target(target));
    if (!created)
        qFatal("%s", qUtf8Printable(created.error().text()));
    return *std::move(created);
}

std::optional<Endpoint> journalOn(const Lab::ScratchDatabase *database)
{
    if (!database)
        return std::nullopt;
    const Lab::Target &target = database->target();
    return Endpoint{.driver = Driver::PostgreSql,
                    .dialect = Dialect::PostgreSql,
                    .host = u"127.0.0.1"_s,
                    .port = target.port,
                    .database = database->name(),
                    .user = target.user,
                    .password = target.password};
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

QStringList format1Script()
{
    QFile file(Lab::sourcePath(u"tests/journal/fixtures/format-1.sql"_s));
    const QByteArray script = file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
    return QString::fromUtf8(script).split(u'\n', Qt::SkipEmptyParts).mid(1);
}

JournalBench::JournalBench(Gate::Limits limits, const QString &target)
    : stateDir(folder.filePath(u"state"_s))
    , server(journalDatabase(target))
    , serverJournal(Journal::locate(stateDir, journalOn(server.get())))
    , operatorJournal(serverJournal.location())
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
    if (server)
        return server->connection().run(QStringList{u"SET search_path = countersign"_s} + statements).ok();
    const QString name = u"tamper"_s;
    bool done = false;
    {
        QSqlDatabase database = QSqlDatabase::addDatabase(u"QSQLITE"_s, name);
        database.setDatabaseName(serverJournal.location().database);
        done = QDir().mkpath(stateDir) && database.open()
               && std::ranges::all_of(
                   statements, [&database](const QString &sql) { return QSqlQuery(database).exec(sql); });
    }
    QSqlDatabase::removeDatabase(name);
    return done;
}

QByteArray JournalBench::storedBytes() const
{
    if (server) {
        return server->connection().value(u"SELECT schema_to_xml('countersign', true, false, '')"_s).toUtf8();
    }
    return contentsOfFolder(stateDir);
}

} // namespace Countersign
