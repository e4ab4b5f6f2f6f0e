#include "server/core/sql/SqlLease.h"

#include "server/database/Database.h"

namespace Countersign {
namespace {

constexpr qsizetype maxResultBytes = 16 * 1024 * 1024;

RunOptions runOptionsOf(const SqlCall &call)
{
    return {.schema = call.schema,
            .maxRows = call.maxRows,
            .maxBytes = maxResultBytes,
            .timeout = call.timeout,
            .cancel = call.cancel};
}

template<typename RowsType>
Result<SqlResult> asSqlResult(Result<RowsType> rows)
{
    RETURN_IF_ERROR(rows);
    return SqlResult{.rows = *std::move(rows)};
}

} // namespace

SqlLease::SqlLease(Source source)
    : m_source(std::move(source))
{
}

Result<SqlLease> SqlLease::take(const PreparedSql &sql, Transaction *transaction)
{
    if (transaction) {
        ASSIGN_OR_RETURN(Transaction::Turn turn, transaction->takeTurn(sql.call.cancel));
        return SqlLease(std::move(turn));
    }
    ASSIGN_OR_RETURN(Connection connection, sql.database->connect(sql.call.cancel));
    return SqlLease(std::move(connection));
}

Connection &SqlLease::connection()
{
    const auto *turn = std::get_if<Transaction::Turn>(&m_source);
    return turn ? turn->connection() : std::get<Connection>(m_source);
}

Result<SqlResult> SqlLease::read(const PreparedSql &sql)
{
    const QString &text = sql.classification.sql;
    const RunOptions options = runOptionsOf(sql.call);
    return sql.call.wantsJson ? asSqlResult(connection().readJson(text, options))
                              : asSqlResult(connection().read(text, options));
}

Result<SqlResult> SqlLease::write(const PreparedSql &sql)
{
    ASSIGN_OR_RETURN(const QString text, sql.statement.executableText());
    const RunOptions options = runOptionsOf(sql.call);
    return sql.call.wantsJson ? asSqlResult(connection().writeJson(text, options))
                              : asSqlResult(connection().write(text, options));
}

} // namespace Countersign
