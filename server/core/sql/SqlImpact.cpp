#include "server/core/sql/SqlImpact.h"

#include "server/base/Text.h"
#include "server/core/sql/SqlErrors.h"
#include "server/core/sql/SqlLease.h"
#include "server/database/Database.h"
#include "server/sql/ProxyHint.h"
#include "server/sql/WriteShape.h"

#include <QDeadlineTimer>

namespace Countersign {
namespace {

constexpr std::chrono::milliseconds usualCountingLimit = 5s;
constexpr std::chrono::milliseconds longestCountingLimit = 30s;
constexpr qsizetype maxRoutes = 100;
constexpr qsizetype maxRouteLength = 2000;

struct RowCount
{
    std::optional<qint64> rows;
    bool exact = false;
    QString remark; // why it is not exact
};

QString actionOf(const WriteEffect &effect, const QString &rows)
{
    const QString table = effect.table.join(u'.');
    switch (effect.kind) {
    case WriteEffect::Kind::Insert:
        return u"Inserts %1 into %2."_tr.arg(rows, table);
    case WriteEffect::Kind::Update:
        return u"Updates %1 of %2."_tr.arg(rows, table);
    case WriteEffect::Kind::Delete:
        return u"Deletes %1 from %2."_tr.arg(rows, table);
    case WriteEffect::Kind::Merge:
        return u"Merges %1 into %2."_tr.arg(rows, table);
    case WriteEffect::Kind::DropTable:
        return u"Drops %1 with %2."_tr.arg(table, rows);
    case WriteEffect::Kind::Truncate:
        return u"Empties %1 of %2."_tr.arg(table, rows);
    case WriteEffect::Kind::DropColumn:
        return u"Drops %1.%2, which has a value in %3."_tr.arg(table, effect.part, rows);
    case WriteEffect::Kind::DropPartition:
        return u"Removes %1 from the partitions or tablespace of %2."_tr.arg(rows, table);
    case WriteEffect::Kind::DropOther:
        return u"Also destroys rows in tables that the statement does not name."_tr;
    }
    Q_UNREACHABLE();
}

// The database's own message stays out, since this is kept in the journal and the message could quote a row.
QString whyUncounted(const Error &error)
{
    switch (error.code) {
    case ErrorCode::ExecutionTimeout:
        return u"Counting reached its time limit."_tr;
    case ErrorCode::ObjectNotVisible:
        return u"A table or column that it names was not found."_tr;
    case ErrorCode::InsufficientPrivileges:
        return u"This account may not read the rows."_tr;
    default:
        return isUnreachable(error) ? u"The database could not be reached."_tr
                                    : u"The database refused the counting query."_tr;
    }
}

class WriteSurvey
{
public:
    WriteSurvey(const GuardedSql &sql, Result<ServerInfo> server, Transaction *transaction)
        : m_sql(sql)
        , m_server(std::move(server))
        , m_transaction(transaction)
        , m_limit(sql.call.timeout > 0ms ? qMin(sql.call.timeout, longestCountingLimit) : usualCountingLimit)
        , m_deadline(m_limit)
    {
    }

    SqlPreview run()
    {
        m_preview.measuredAt = QDateTime::currentDateTimeUtc();
        const QList<WriteEffect> effects = describeWrite(m_sql.classification.sql, m_sql.dialect);
        for (const WriteEffect &effect : effects)
            addImpact(effect);
        if (!m_server)
            m_preview.warnings.append(u"The database could not be reached. "_tr + m_server.error().message);
        if (m_sql.classification.isDistSql) {
            m_preview.warnings.append(
                u"This rule DistSQL bypasses the planners and their checks: nothing has "
                u"measured whether it hides rows, makes them unreadable or exposes them."_tr);
            const QString table = tableOfRule(m_sql.classification.sql, m_sql.dialect);
            m_preview.confirmName = table.isEmpty() ? m_sql.database->name() : table;
        } else if (isProxy()) {
            addRoutes();
        }
        return m_preview;
    }

private:
    bool isProxy() const { return m_server && m_server->isProxy; }

    void addImpact(const WriteEffect &effect)
    {
        const RowCount count = countRows(effect);
        const QString rows =
            count.rows ? Text::counted(*count.rows, u"row"_s) : u"an unknown number of rows"_tr;
        Impact impact{effect.destroys() ? ImpactKind::RowsDestroyed : ImpactKind::RowsAffected,
                      effect.table.join(u'.'), count.rows, count.exact,
                      (actionOf(effect, rows) + u' ' + count.remark).trimmed()};
        if (effect.lacksWhere) {
            impact.message += u" It has no WHERE clause."_tr;
            m_preview.warnings.append(
                u"There is no WHERE clause, so any row of %1 can be changed."_tr.arg(impact.table));
        }
        if (m_preview.confirmName.isEmpty() && (effect.lacksWhere || impact.isDestructive()))
            m_preview.confirmName = effect.table.isEmpty() ? m_sql.database->name() : effect.table.last();
        m_preview.impact.append(impact);
    }

    RowCount countRows(const WriteEffect &effect)
    {
        RowCount count = effect.listedRows ? RowCount{effect.listedRows, true} : measure(effect);
        if (count.rows && effect.limit)
            count.rows = qMin(*count.rows, *effect.limit);
        if (count.exact && effect.isUpperBound && count.rows != 0)
            return {count.rows, false, u"That is the most that it can be."_tr};
        return count;
    }

    RowCount measure(const WriteEffect &effect)
    {
        if (effect.countQuery.isEmpty())
            return {.remark = u"No read-only query can count them."_tr};
        if (!m_server)
            return {.remark = u"The database could not be reached."_tr};
        // Stopping a statement on a Proxy means closing its connection, which would cost the transaction.
        const bool countsOutside = m_transaction && isProxy();
        const Result<Rows> rows = read(effect.countQuery, countsOutside ? nullptr : m_transaction);
        if (!rows) {
            const bool isTooSlow = rows.error().code == ErrorCode::ExecutionTimeout;
            if (const std::optional<qint64> estimate = isTooSlow ? estimateOf(effect) : std::nullopt)
                return {estimate, false,
                        u"That is an estimate from statistics: counting reached its time limit."_tr};
            return {.remark = whyUncounted(rows.error())};
        }
        // A Proxy that cannot merge the counts of its shards gives a row for each.
        const std::optional<qint64> total = rows->rowCount == 1 ? rows->scalar().toInteger() : std::nullopt;
        if (!total)
            return {.remark = u"The counting query did not give one number."_tr};
        if (countsOutside && m_transaction->hasWritten())
            return {total, false, u"That leaves out the earlier changes of this transaction."_tr};
        return {total, true};
    }

    std::optional<qint64> estimateOf(const WriteEffect &effect) const
    {
        const bool takesWholeTable = effect.kind == WriteEffect::Kind::DropTable
                                     || effect.kind == WriteEffect::Kind::Truncate
                                     || (effect.lacksWhere && !effect.isUpperBound);
        if (!takesWholeTable || effect.table.isEmpty())
            return std::nullopt;
        const Result<std::optional<TableSummary>> table = findTable(m_sql, effect.table);
        return table && *table ? (*table)->estimatedRows : std::nullopt;
    }

    Result<Rows> read(const QString &query, Transaction *transaction)
    {
        ASSIGN_OR_RETURN(SqlLease lease, SqlLease::take(m_sql, transaction));
        const std::chrono::milliseconds remaining(m_deadline.remainingTime());
        if (remaining <= 0ms)
            return Error{ErrorCode::ExecutionTimeout};
        return lease.readDerived(query, remaining);
    }

    void addRoutes()
    {
        if (hintSkipsRules(leadingProxyHint(m_sql.classification.sql, m_sql.dialect)))
            m_preview.warnings.append(
                u"Its hint sends it straight to storage, past sharding and encryption."_tr);
        const SideEffect effect = m_sql.classification.sideEffect;
        if (!m_sql.statement.secrets().isEmpty()
            || (effect != SideEffect::Data && effect != SideEffect::Structure))
            return;
        const Result<Rows> routes =
            m_sql.database->read(u"PREVIEW "_s + m_sql.classification.sql,
                                 {.maxRows = maxRoutes, .timeout = m_limit, .cancel = m_sql.call.cancel});
        if (!routes) {
            m_preview.warnings.append(u"The Proxy could not show its routes. "_tr + routes.error().message);
            return;
        }
        for (const Row &row : *routes) {
            const QString text = row.text(1);
            m_preview.routes.append(
                {row.text(0), text.size() > maxRouteLength ? text.left(maxRouteLength) + u"..."_s : text});
        }
        if (routes->isTruncated())
            m_preview.warnings.append(u"Only the first %1 routes are listed."_tr.arg(maxRoutes));
    }

    const GuardedSql &m_sql;
    const Result<ServerInfo> m_server;
    Transaction *m_transaction;
    const std::chrono::milliseconds m_limit;
    QDeadlineTimer m_deadline; // for all the counts together
    SqlPreview m_preview;
};

} // namespace

SqlPreview surveyWrite(const GuardedSql &sql, Transaction *transaction)
{
    return WriteSurvey(sql, sql.database->serverInfo(sql.call.cancel), transaction).run();
}

SqlPreview surveyUnreachable(const PreparedSql &sql, const Error &error)
{
    return WriteSurvey(GuardedSql{sql}, error, nullptr).run();
}

bool hasOutgrown(const QList<Impact> &shown, const QList<Impact> &now)
{
    for (qsizetype i = 0; i < qMin(shown.size(), now.size()); ++i) {
        const std::optional<qint64> shownRows = shown.at(i).rows;
        const std::optional<qint64> rows = now.at(i).rows;
        const bool becameDestructive = now.at(i).isDestructive() && !shown.at(i).isDestructive();
        if (becameDestructive || (shownRows && rows && *rows > toleratedRows(*shownRows)))
            return true;
    }
    return false;
}

} // namespace Countersign
