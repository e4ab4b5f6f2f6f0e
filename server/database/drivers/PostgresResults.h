#pragma once

#include "server/database/drivers/Failures.h"
#include "server/database/drivers/RowSink.h"

#include <libpq-fe.h>

// Moves values between libpq and a sink, always as the server's text.
namespace Countersign::Db {

using PostgresResult = std::unique_ptr<PGresult, decltype(&PQclear)>;

// Sends one statement over the extended protocol, with `?` renumbered when there are parameters.
Result<bool> sendPostgresStatement(PGconn *handle, const QString &sql, const QVariantList &parameters);

// `result` may be null.
Diagnostic postgresDiagnostic(PGconn *handle, const PGresult *result);

// Receives the results of one statement.
class PostgresRows
{
public:
    PostgresRows(RowSink &sink, bool fromProxy);

    void take(const PGresult *result);
    // Columns of a type that is not built in have no type name yet.
    const std::vector<Oid> &types() const { return m_types; }

private:
    void describe(const PGresult *result);
    QByteArrayView decodeBytes(QByteArrayView text, int column);

    RowSink &m_sink;
    const bool m_fromProxy;
    std::vector<Oid> m_types;
    std::vector<Cell> m_cells;
    std::vector<QByteArray> m_decoded;
};

} // namespace Countersign::Db
