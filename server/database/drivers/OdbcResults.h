#pragma once

#include "server/database/drivers/Failures.h"
#include "server/database/drivers/RowSink.h"

#include <sql.h>
#include <sqlext.h>

namespace Countersign::Db {

// One ODBC statement handle. Calls that give false leave their reason in diagnostic().
class OdbcStatement
{
public:
    // What becomes of the rows that a full sink does not take.
    enum class Surplus { Leave, Count };

    explicit OdbcStatement(SQLHDBC connection);
    ~OdbcStatement();
    Q_DISABLE_COPY_MOVE(OdbcStatement)

    // Asks for the columns that a statement would give, without running it.
    bool prepare(const QString &sql);
    bool execute(const QString &sql, const QVariantList &parameters = {});
    // Whether execute() succeeded with something to say.
    bool hasWarned() const { return m_warned; }
    QList<Column> columns() const;
    // The sink has its columns already.
    bool fetch(RowSink &sink, Surplus surplus);
    qint64 affectedRows() const;
    Diagnostic diagnostic() const;

    // The only call that is safe on another thread.
    void cancel() const { SQLCancel(m_handle); }

private:
    bool readCell(int column, Cell &cell, QByteArray &buffer);

    SQLHDBC m_connection;
    SQLHSTMT m_handle = SQL_NULL_HSTMT;
    bool m_warned = false;
};

QString odbcInfo(SQLHDBC connection, SQLUSMALLINT which);

} // namespace Countersign::Db
