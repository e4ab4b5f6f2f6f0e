#include "server/core/sql/BoundedWrite.h"

#include "server/sql/Quoting.h"
#include "server/sql/SqlOutline.h"
#include "server/sql/SqlTokens.h"

namespace Countersign {
namespace {

// MyISAM and its like ignore a rollback, and it would be false to report one.
bool hasTableWithoutRollback(const QString &condition, Connection &connection)
{
    const Result<Rows> found = connection.read(
        u"SELECT 1 FROM information_schema.TABLES JOIN information_schema.ENGINES USING (ENGINE) "
        u"WHERE TRANSACTIONS = 'NO' AND TABLE_SCHEMA = DATABASE() AND (%1)"_s.arg(condition),
        {.maxRows = 1});
    return found && !found->isEmpty();
}

bool canRollBack(const PreparedSql &sql, Connection &connection)
{
    if (sql.dialect != Dialect::MySql || connection.serverInfo().isProxy
        || sql.classification.target.isEmpty())
        return true;
    const QString target = quoteLiteral(sql.classification.target.last(), sql.dialect);
    return !hasTableWithoutRollback(u"TABLE_NAME = "_s + target, connection);
}

// A join can write to any table that it names, and a view to any table at all.
bool mayReachATableWithoutRollback(const SqlTokens &tokens, Connection &connection)
{
    QStringList names{u"NULL"_s};
    for (const SqlOutline outline = outlineOf(tokens); const TableReference &table : outline.tables)
        names.append(quoteLiteral(table.name.last(), Dialect::MySql));
    return hasTableWithoutRollback(
        u"TABLE_NAME IN (%1) OR EXISTS (SELECT 1 FROM information_schema.VIEWS v "
        u"WHERE v.TABLE_SCHEMA = DATABASE() AND v.TABLE_NAME IN (%1))"_s.arg(names.join(u", ")),
        connection);
}

bool neverStarted(const Error &error)
{
    const bool wasStopped = error.code == ErrorCode::ExecutionTimeout || error.code == ErrorCode::Cancelled;
    // The wrong state of the transaction, and the wrong number of values.
    const bool isMisuse = error.sqlState.startsWith(u"25") || error.sqlState == u"21S01";
    return (!error.isFromDatabase() && !wasStopped) || isMisuse || error.code == ErrorCode::SqlSyntaxError
           || error.code == ErrorCode::InsufficientPrivileges;
}

// Whether a statement that failed in this way can have left some of its work behind.
bool mayBeHalfDone(const Error &error, const PreparedSql &sql, Connection &connection)
{
    if (isOutcomeUnknown(error) || neverStarted(error) || sql.dialect == Dialect::Sqlite)
        return false;
    const QString text = sql.statement.shownText();
    const SqlTokens tokens(text, sql.dialect);
    const bool isDml = sql.classification.statementClass == StatementClass::Dml;
    const bool isMissing = error.code == ErrorCode::ObjectNotVisible;
    // It leaves an invalid index, or a partition half detached. Either may refuse rows.
    if (sql.dialect == Dialect::PostgreSql)
        return !isMissing && !isDml && text.contains(u"CONCURRENTLY", Qt::CaseInsensitive);
    // MariaDB drops those of the list that it can.
    if (tokens.is(0, u"DROP"))
        return text.contains(u',');
    return !isMissing && isDml && !connection.serverInfo().isProxy
           && mayReachATableWithoutRollback(tokens, connection);
}

Result<SqlResult> runWrite(const PreparedSql &sql, SqlLease &lease)
{
    Result<SqlResult> result = lease.run();
    if (!result && mayBeHalfDone(result.error(), sql, lease.connection()))
        return withPartialOutcome(result.error());
    return result;
}

// A transaction of its own, or a savepoint within the client's.
class UndoScope
{
public:
    explicit UndoScope(Connection &connection)
        : m_connection(connection)
        , m_isNested(connection.inTransaction())
    {
    }

    Result<void> open() { return m_isNested ? send(u"SAVEPOINT"_s) : m_connection.begin(); }
    Result<void> keep() { return m_isNested ? send(u"RELEASE SAVEPOINT"_s) : m_connection.commit(); }

    // If the savepoint fails, the whole transaction goes rather than let the write be committed with it.
    void undo()
    {
        if (!m_isNested || !send(u"ROLLBACK TO SAVEPOINT"_s) || !keep())
            m_connection.rollback();
    }

private:
    Result<void> send(const QString &command)
    {
        RETURN_IF_ERROR(m_connection.write(command + u" countersign_bound"_s));
        return {};
    }

    Connection &m_connection;
    bool m_isNested;
};

} // namespace

Result<BoundedWrite> writeWithin(std::optional<qint64> maxRows, const PreparedSql &sql, SqlLease &lease)
{
    if (!maxRows) {
        ASSIGN_OR_RETURN(SqlResult result, runWrite(sql, lease));
        return BoundedWrite{std::move(result)};
    }
    // After a failure, the end of the lease rolls back a transaction of our own.
    UndoScope scope(lease.connection());
    RETURN_IF_ERROR(scope.open());
    ASSIGN_OR_RETURN(SqlResult result, runWrite(sql, lease));
    if (result.summary().affectedRows > *maxRows) {
        if (canRollBack(sql, lease.connection())) {
            scope.undo();
            return BoundedWrite{std::move(result), true};
        }
        result.warnings.append(
            u"It touched far more rows than the operator was shown, and the table's storage "
            u"engine cannot roll back."_tr);
    }
    RETURN_IF_ERROR(scope.keep());
    return BoundedWrite{std::move(result)};
}

} // namespace Countersign
