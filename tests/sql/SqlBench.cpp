#include "tests/sql/SqlBench.h"

#include "server/base/JsonWriter.h"
#include "server/config/Endpoint.h"
#include "server/journal/Journal.h"

namespace Countersign {
namespace {

QJsonObject argumentsFor(const QString &sql, const QString &mode, QJsonObject arguments)
{
    arguments.insert(u"sql", sql);
    if (!mode.isEmpty())
        arguments.insert(u"execution_mode", mode);
    if (!arguments.contains(u"database"))
        arguments.insert(u"database", u"open"_s);
    if (!arguments.contains(u"timeout_ms"))
        arguments.insert(u"timeout_ms", 200'000);
    return arguments;
}

} // namespace

SqlBench::SqlBench(std::unique_ptr<Lab::ScratchDatabase> scratch)
    : m_scratch(std::move(scratch))
{
    m_closedPort.bind(QHostAddress::LocalHost);
}

SqlBench::~SqlBench() = default;

Result<> SqlBench::restart(const QString &settings)
{
    const QString down = u"  down:\n    jdbcUrl: jdbc:%1://127.0.0.1:%2/shop\n    username: agent\n"_s.arg(
        isPostgres() ? u"postgresql"_s : u"mysql"_s, QString::number(m_closedPort.localPort()));
    m_journal.reset();
    m_client =
        std::make_unique<McpClient>(u"approvalWaitSeconds: 250\n"_s + settings + u"\nruntimeDatabases:\n"_s
                                    + m_scratch->configurationEntry(u"client"_s, u"open"_s)
                                    + m_scratch->configurationEntry(u"operator"_s, u"gated"_s)
                                    + m_scratch->configurationEntry(u"read-only"_s, u"frozen"_s) + down);
    if (!m_client->start())
        return Error{ErrorCode::Internal, QString::fromUtf8(m_client->log())};
    m_journal = std::make_unique<Journal>(Journal::locate(m_client->stateDirectory()));
    return {};
}

Result<> SqlBench::refill()
{
    QStringList rows;
    for (int id = 0; id < 100; ++id)
        rows.append(u"(%1, %2, %3)"_s.arg(id).arg(id % 10).arg(id < 80 ? u"'x'"_s : u"NULL"_s));
    return storage().run({u"DELETE FROM t"_s, u"INSERT INTO t (id, n, note) VALUES "_s + rows.join(u',')});
}

int SqlBench::count(const QString &condition)
{
    bool isNumber = false;
    const int rows = storage().value(u"SELECT COUNT(*) FROM t WHERE "_s + condition).toInt(&isNumber);
    return isNumber ? rows : -1;
}

bool SqlBench::isUnlocked()
{
    if (isSqlite())
        return storage().run({u"BEGIN EXCLUSIVE"_s, u"ROLLBACK"_s}).ok();
    return storage().run(u"SELECT id FROM t FOR UPDATE NOWAIT"_s).ok();
}

Approval SqlBench::pendingRequest()
{
    Approval pending;
    const auto arrived = [this, &pending] {
        const QList<Approval> open = queue().open().valueOr({});
        for (const Approval &approval : open) {
            if (approval.state() == ApprovalState::Pending)
                pending = approval;
        }
        return !pending.id.isEmpty();
    };
    return QTest::qWaitFor(arrived, 200'000) ? pending : Approval();
}

ToolReply SqlBench::query(const QString &sql, const QJsonObject &arguments)
{
    return m_client->call(u"execute_query"_s, argumentsFor(sql, {}, arguments));
}

ToolReply SqlBench::preview(const QString &sql, const QJsonObject &arguments)
{
    return m_client->call(u"execute_update"_s, argumentsFor(sql, u"preview"_s, arguments));
}

ToolReply SqlBench::execute(const QString &sql, const QJsonObject &arguments)
{
    return m_client->finishCall(beginExecute(sql, arguments));
}

int SqlBench::beginExecute(const QString &sql, const QJsonObject &arguments)
{
    return m_client->beginCall(u"execute_update"_s, argumentsFor(sql, u"execute"_s, arguments));
}

Result<SqlBench *> SqlBenches::forCurrentTarget(const SetUp &setUp)
{
    QFETCH_GLOBAL(QString, target);
    std::unique_ptr<SqlBench> &kept = m_benches[target];
    if (!kept) {
        ASSIGN_OR_RETURN(auto scratch, Lab::ScratchDatabase::create(Lab::target(target)));
        auto bench = std::make_unique<SqlBench>(std::move(scratch));
        RETURN_IF_ERROR(
            bench->direct().run(u"CREATE TABLE t (id int PRIMARY KEY, n int, note varchar(40))"_s));
        if (setUp)
            RETURN_IF_ERROR(setUp(*bench));
        kept = std::move(bench);
    }
    RETURN_IF_ERROR(kept->restart());
    RETURN_IF_ERROR(kept->refill());
    return kept.get();
}

QString rowsOf(const ToolReply &reply)
{
    return QString::fromUtf8(reply.isError ? reply.text : Json::toBytes(reply[u"rows"]));
}

QString impactOf(const ToolReply &reply)
{
    if (reply.isError)
        return QString::fromUtf8(reply.text);
    QStringList entries;
    const QList<Impact> impacts = impactFromJson(reply[u"impact"].toArray());
    for (const Impact &impact : impacts) {
        const QString rows =
            impact.rows ? (impact.exact ? u""_s : u"~"_s) + QString::number(*impact.rows) : u"?"_s;
        entries.append(u"%1 %2 %3"_s.arg(impactKindName(impact.kind), impact.table, rows));
    }
    return entries.join(u"; ");
}

} // namespace Countersign
