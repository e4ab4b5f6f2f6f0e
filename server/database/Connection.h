#pragma once

#include "server/base/CancelToken.h"
#include "server/base/Result.h"
#include "server/database/Rows.h"
#include "server/database/ServerInfo.h"

#include <chrono>
#include <memory>

namespace Countersign {

namespace Db {
class Link;
class Pool;
} // namespace Db

struct RunOptions
{
    // One for each `?`: null, bool, an integer, double, QString or QByteArray (binary). They are bound by the
    // server, never pasted into the text. A null QString is NULL.
    QVariantList parameters = {};
    // PostgreSQL only: where unqualified names are found, for this statement alone.
    QString schema = {};

    // Zero means no limit. Reaching one stops a read in the database. A write runs to its end.
    qsizetype maxRows = 0;
    qsizetype maxBytes = 0;
    std::chrono::milliseconds timeout{0};
    CancelToken cancel = {};
};

// Whether a failed write or commit may have taken effect all the same, because its answer never came.
bool isOutcomeUnknown(const Error &error);
// Makes that true of the error of a statement which cannot be undone as a whole.
Error withPartialOutcome(Error error);

// A lease on one database session, given back when it is destroyed; an open transaction is then rolled back.
// Calls block. Any thread may use it, one at a time. It may outlive its Database.
//
// Each call takes exactly one statement, sent as typed. A timeout or a cancellation stops it in the database.
// Errors carry the database's own message, SQLSTATE and code. The message can quote the statement, so
// whoever sent a secret must scrub it. ConnectionInterrupted means that the connection is gone.
class Connection
{
public:
    Connection(std::shared_ptr<Db::Pool> pool, std::unique_ptr<Db::Link> link);
    Connection(Connection &&other) noexcept;
    Connection &operator=(Connection &&other) noexcept;
    ~Connection();
    Q_DISABLE_COPY(Connection)

    const ServerInfo &serverInfo() const;
    Dialect dialect() const { return serverInfo().dialect; }

    // A query, or DistSQL that only shows something. The database refuses or undoes any write that it hides,
    // and its failure leaves an open transaction usable.
    Result<Rows> read(const QString &sql, const RunOptions &options = {});
    Result<JsonRows> readJson(const QString &sql, const RunOptions &options = {});

    // Any other statement. Outside a transaction it commits. It is never sent twice, and a stop that arrives
    // too late changes nothing: the result says what the database did, or that this is unknown.
    Result<Rows> write(const QString &sql, const RunOptions &options = {});
    Result<JsonRows> writeJson(const QString &sql, const RunOptions &options = {});
    // Prepares once and runs for each list of parameters, up to the first failure. Gives the rows that each
    // matched.
    Result<QList<qint64>> writeMany(const QString &sql, const QList<QVariantList> &parameterLists,
                                    const RunOptions &options = {});

    // Savepoints are ordinary writes. commit() fails if the database rolled back instead.
    Result<> begin();
    Result<> commit();
    void rollback();

    // False again once the database has ended it, as MySQL does by committing before DDL.
    bool inTransaction() const;
    // The connection broke, or the database rolled the transaction back. Every call fails until rollback().
    bool isTransactionLost() const;

private:
    class Private;
    std::unique_ptr<Private> d;
};

} // namespace Countersign
