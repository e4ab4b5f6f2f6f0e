#include "server/core/sql/SqlLease.h"

#include "server/database/Database.h"
#include "server/sql/EscapedLiterals.h"

namespace Countersign {
namespace {

constexpr qsizetype maxResultBytes = 8 * 1024 * 1024;

template<typename RowsType>
Result<SqlResult> asSqlResult(Result<RowsType> rows)
{
    RETURN_IF_ERROR(rows);
    return SqlResult{.rows = *std::move(rows)};
}

} // namespace

SqlLease::SqlLease(const GuardedSql &sql, Source source)
    : m_sql(&sql)
    , m_source(std::move(source))
{
}

Result<SqlLease> SqlLease::take(const GuardedSql &sql, Transaction *transaction)
{
    if (transaction) {
        ASSIGN_OR_RETURN(Transaction::Turn turn, transaction->takeTurn(sql.call.cancel));
        return SqlLease(sql, std::move(turn));
    }
    ASSIGN_OR_RETURN(Connection connection, sql.database->connect(sql.call.cancel));
    return SqlLease(sql, std::move(connection));
}

Connection &SqlLease::connection()
{
    const auto *turn = std::get_if<Transaction::Turn>(&m_source);
    return turn ? turn->connection() : std::get<Connection>(m_source);
}

Result<SqlResult> SqlLease::run()
{
    const SqlCall &call = m_sql->call;
    ASSIGN_OR_RETURN(const BoundSql bound,
                     bindEscapedLiterals(m_sql->classification.sql, m_sql->dialect, m_sql->encryptedColumns));
    const RunOptions options{.parameters = bound.parameters,
                             .schema = call.schema,
                             .maxRows = call.maxRows,
                             .maxBytes = maxResultBytes,
                             .timeout = call.timeout,
                             .cancel = call.cancel};
    if (m_sql->classification.isRead()) {
        return call.wantsJson ? asSqlResult(connection().readJson(bound.sql, options))
                              : asSqlResult(connection().read(bound.sql, options));
    }
    Result<SqlResult> result = call.wantsJson ? asSqlResult(connection().writeJson(bound.sql, options))
                                              : asSqlResult(connection().write(bound.sql, options));
    if (const auto *turn = std::get_if<Transaction::Turn>(&m_source); turn && !result)
        turn->checkForLoss();
    return result;
}

Result<Rows> SqlLease::readDerived(const QString &query, std::chrono::milliseconds timeout)
{
    const SqlCall &call = m_sql->call;
    ASSIGN_OR_RETURN(const BoundSql bound,
                     bindEscapedLiterals(query, m_sql->dialect, m_sql->encryptedColumns));
    return connection().read(
        bound.sql,
        {.parameters = bound.parameters, .schema = call.schema, .timeout = timeout, .cancel = call.cancel});
}

} // namespace Countersign
