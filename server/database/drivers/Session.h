#pragma once

#include "server/database/drivers/RowSink.h"
#include "server/database/drivers/Watch.h"

namespace Countersign::Db {

struct Command
{
    const QString &sql;
    const RunOptions &options;
    RowSink &sink;
    bool repeated = false; // the previous command had the same text
};

// One driver's open connection. It is made and destroyed on its own thread, as QtSql demands. In between only
// the native handle is used, which any thread may do, one at a time, unless needsItsOwnThread().
class Session
{
public:
    explicit Session(Watch &watch)
        : m_watch(watch)
    {
    }
    virtual ~Session() = default;
    Q_DISABLE_COPY_MOVE(Session)

    // Connects, fills in info(), and gives the watch its means.
    virtual Result<> open(const Endpoint &endpoint) = 0;
    const ServerInfo &info() const { return m_info; }

    virtual Result<> read(const Command &command) = 0;
    virtual Result<> write(const Command &command) = 0;
    virtual Result<> begin() = 0;
    virtual Result<> commit() = 0;
    virtual Result<> rollback() = 0;
    virtual Result<> ping() = 0;

    // None of these waits for the server, and any thread may ask.
    virtual bool needsItsOwnThread() const { return false; }
    virtual bool inTransaction() const = 0;
    virtual bool hasHungUp() const { return m_socket && m_socket->hasInput(); }
    bool isBroken() const { return m_broken; }

protected:
    // Fills in the version numbers, and whether this is a Proxy.
    void identify(Dialect dialect, const QString &product, const QString &version);
    void askProxyForItsMode();
    void equipWatch(std::optional<int> socket, std::function<void()> interrupt);
    // A read of our own.
    Result<Rows> lookUp(const QString &sql);
    Error failure(const Diagnostic &diagnostic);

    Watch &m_watch;
    ServerInfo m_info;
    bool m_broken = false;

private:
    std::optional<Socket> m_socket;
};

std::unique_ptr<Session> makeMySqlSession(Watch &watch);
std::unique_ptr<Session> makePostgresSession(Watch &watch);
std::unique_ptr<Session> makeSqliteSession(Watch &watch);
std::unique_ptr<Session> makeOdbcSession(Watch &watch);

// The guard of a read inside a transaction.
inline constexpr char setGuardSavepoint[] = "SAVEPOINT countersign_read";
inline constexpr char undoGuardSavepoint[] = "ROLLBACK TO SAVEPOINT countersign_read";
inline constexpr char releaseGuardSavepoint[] = "RELEASE SAVEPOINT countersign_read";

// These make a session quote and escape as the classifier assumes, and find names where the caller asked.
QString mySqlSettings(const QString &currentSqlMode);
QString postgresSettings(const QString &schema, const QString &defaultSearchPath);

// Stops the statement of that connection, when sent over another.
QString mySqlKillQuery(quint64 connectionId);

bool isNullParameter(const QVariant &parameter);

} // namespace Countersign::Db
