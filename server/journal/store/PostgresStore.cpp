#include "server/database/drivers/QtConnection.h"
#include "server/database/drivers/Socket.h"
#include "server/journal/store/JournalStore.h"

#include <QDeadlineTimer>
#include <QSocketNotifier>
#include <QTimer>

#include <libpq-fe.h>

namespace Countersign {

namespace {

// The advisory lock by which writes take turns: "CSGNJRNL".
constexpr qint64 writeLockKey = 0x4353474E4A524E4C;
constexpr auto reconnectInterval = 2s;
// Past the server's own limit, which does not cover a silent network or a COMMIT that waits for a standby.
constexpr auto answerPatience = 25s;

// Whoever vanishes or freezes must soon stop counting as running, and stop holding up the others.
constexpr auto sessionSettings =
    "SET search_path = countersign; SET statement_timeout = '20s';"
    " SET idle_in_transaction_session_timeout = '15s'; SET tcp_keepalives_idle = 15;"
    " SET tcp_keepalives_interval = 5; SET tcp_keepalives_count = 3; SET tcp_user_timeout = '30s'";

using PostgresAnswer = std::unique_ptr<PGresult, decltype(&PQclear)>;

// A process holds this advisory lock for as long as it is connected.
qint64 presenceKey(const QString &processId)
{
    return processId.left(15).toLongLong(nullptr, 16);
}

QByteArray withNumberedParameters(const QString &sql)
{
    const QStringList pieces = sql.split(u'?');
    QString numbered = pieces.first();
    for (qsizetype index = 1; index < pieces.size(); ++index)
        numbered += u'$' + QString::number(index) + pieces.at(index);
    return numbered.toUtf8();
}

// QPSQL opens the connection. Statements go through libpq, which alone sends values apart from their SQL.
class PostgresStore final : public JournalStore
{
public:
    explicit PostgresStore(const Endpoint &location)
        : JournalStore(location)
    {
        m_reconnection.setInterval(reconnectInterval);
        m_reconnection.callOnTimeout([this] {
            if (connect())
                notifyListener();
        });
    }

    bool isRunning(const QString &processId) override;
    void listen(const std::function<void()> &woken) override;

private:
    Result<> connect() override;
    Result<Answer> send(const QString &sql, const QVariantList &values) override;
    void begin(Journal::Access access) override;
    void commit(bool wakeOthers) override;
    int readFormat() override;
    void writeFormat(int format) override;
    void arrive() override;

    Result<> sendScript(const QByteArray &sql);
    Result<PostgresAnswer> receive(bool wasSent);
    Result<> check(const PGresult *result);
    Error serverFault(const QString &cause) const;
    void disconnect();
    void watchSocket();
    void takeNotifications();
    void notifyListener();

    std::unique_ptr<Db::QtConnection> m_connection;
    PGconn *m_handle = nullptr;
    bool m_arrived = false; // on this connection
    bool m_exists = false;
    std::function<void()> m_woken;
    std::unique_ptr<QSocketNotifier> m_notifier;
    QTimer m_reconnection;
};

Result<> PostgresStore::connect()
{
    const Endpoint &server = location();
    const QStringList options = Db::postgresOptions(server)
                                + QStringList{u"keepalives_idle=15"_s, u"keepalives_interval=5"_s,
                                              u"keepalives_count=3"_s, u"tcp_user_timeout=30000"_s};
    auto connection = std::make_unique<Db::QtConnection>();
    const Result<void *> handle =
        connection->open(server, {server.host, server.database, server.user, server.password, options});
    if (!handle)
        return unusable(handle.error().message, handle.error().remedy);
    m_connection = std::move(connection);
    m_handle = static_cast<PGconn *>(*handle);
    PQsetNoticeProcessor(
        m_handle, [](void *, const char *) {}, nullptr);

    // After a lost connection, this process takes up its place again.
    QByteArray script = sessionSettings;
    if (hasEnrolled())
        script += "; SELECT pg_advisory_lock(" + QByteArray::number(presenceKey(processId())) + ')';
    if (isConsole())
        script +=
            "; INSERT INTO processes VALUES ('" + processId().toLatin1() + "', 1) ON CONFLICT DO NOTHING";
    if (m_woken)
        script += "; LISTEN countersign";
    if (const Result<> ready = sendScript(script); !ready) {
        disconnect();
        return ready;
    }
    m_arrived = hasEnrolled();
    m_reconnection.stop();
    watchSocket();
    return {};
}

void PostgresStore::disconnect()
{
    if (m_notifier) {
        // This may be running in the notifier's own signal.
        m_notifier->setEnabled(false);
        m_notifier.release()->deleteLater();
    }
    m_handle = nullptr;
    m_connection.reset();
    if (m_woken)
        m_reconnection.start();
}

Error PostgresStore::serverFault(const QString &cause) const
{
    return unusable(cause, u"Check its PostgreSQL server."_tr);
}

Result<> PostgresStore::check(const PGresult *result)
{
    const ExecStatusType status = PQresultStatus(result);
    if (status == PGRES_COMMAND_OK || status == PGRES_TUPLES_OK)
        return {};
    const char *primary = PQresultErrorField(result, PG_DIAG_MESSAGE_PRIMARY);
    const QString cause = QString::fromUtf8(primary ? primary : PQerrorMessage(m_handle)).simplified();
    if (QByteArrayView(PQresultErrorField(result, PG_DIAG_SQLSTATE)) == "42501") {
        return unusable(cause,
                        u"The account %1 lacks this right: deciding takes the role countersign_operator, "
                        "and creating or upgrading the journal takes its owner."_tr.arg(location().user));
    }
    if (PQstatus(m_handle) != CONNECTION_OK)
        disconnect();
    return serverFault(cause);
}

Result<> PostgresStore::sendScript(const QByteArray &sql)
{
    RETURN_IF_ERROR(receive(PQsendQuery(m_handle, sql.constData()) == 1));
    return {};
}

// Gives the last result, as PQexec would, but does not wait for ever.
Result<PostgresAnswer> PostgresStore::receive(bool wasSent)
{
    const QDeadlineTimer deadline(location().socketTimeout > 0ms ? location().socketTimeout : answerPatience);
    PostgresAnswer last(nullptr, &PQclear);
    while (wasSent && PQstatus(m_handle) == CONNECTION_OK) {
        if (!PQisBusy(m_handle)) {
            PGresult *next = PQgetResult(m_handle);
            if (!next)
                break;
            last.reset(next);
        } else if (deadline.hasExpired()) {
            disconnect();
            return serverFault(u"it did not answer in time"_tr);
        } else if (Db::Socket(PQsocket(m_handle))
                       .hasInput(std::chrono::milliseconds(deadline.remainingTime()))
                   && PQconsumeInput(m_handle) == 0) {
            const QString cause = QString::fromUtf8(PQerrorMessage(m_handle)).simplified();
            disconnect();
            return serverFault(cause);
        }
    }
    RETURN_IF_ERROR(check(last.get()));
    return last;
}

Result<JournalStore::Answer> PostgresStore::send(const QString &sql, const QVariantList &values)
{
    if (!m_handle)
        return serverFault(u"the connection was lost"_tr);
    QByteArrayList texts;
    std::vector<const char *> parameters;
    for (const QVariant &bound : values)
        parameters.push_back(texts.emplaceBack(bound.toString().toUtf8()).constData());
    const int sent =
        PQsendQueryParams(m_handle, withNumberedParameters(sql).constData(), int(parameters.size()), nullptr,
                          parameters.data(), nullptr, nullptr, 0);
    ASSIGN_OR_RETURN(const PostgresAnswer result, receive(sent == 1));
    takeNotifications();

    Answer answer;
    answer.changedRows = QByteArray(PQcmdTuples(result.get())).toLongLong() > 0;
    for (int row = 0; row < PQntuples(result.get()); ++row) {
        QVariantList &cells = answer.rows.emplaceBack();
        for (int column = 0; column < PQnfields(result.get()); ++column) {
            const bool isNull = PQgetisnull(result.get(), row, column) == 1;
            cells.append(isNull ? QVariant() : QString::fromUtf8(PQgetvalue(result.get(), row, column)));
        }
    }
    return answer;
}

void PostgresStore::begin(Journal::Access access)
{
    // A write reads what was committed before its turn came, so it cannot use a snapshot.
    const QByteArray script = access == Journal::Access::Read
                                  ? "BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY"
                                  : "BEGIN ISOLATION LEVEL READ COMMITTED; SET LOCAL synchronous_commit = on;"
                                    " SELECT pg_advisory_xact_lock("
                                        + QByteArray::number(writeLockKey) + ')';
    Result<> begun = m_handle ? sendScript(script) : Result<>();
    // Nothing has been done yet, so a connection that died while idle can be replaced.
    if (!m_handle) {
        begun = connect();
        if (begun) {
            notifyListener();
            begun = sendScript(script);
        }
    }
    if (!begun)
        fail(begun.error());
}

void PostgresStore::commit(bool wakeOthers)
{
    if (wakeOthers)
        command(u"NOTIFY countersign"_s);
    command(u"COMMIT"_s);
}

int PostgresStore::readFormat()
{
    // Read from the table, which unlike to_regclass() shows what was created while this waited for its turn.
    m_exists =
        m_exists
        || value(u"SELECT 1 FROM pg_tables WHERE schemaname = 'countersign' AND tablename = 'format'"_s)
               .toBool();
    return m_exists ? value(u"SELECT version FROM countersign.format"_s).toInt() : 0;
}

void PostgresStore::writeFormat(int format)
{
    if (!m_exists) {
        command(u"CREATE SCHEMA IF NOT EXISTS countersign"_s);
        command(u"CREATE TABLE format AS SELECT 0 AS version"_s);
    }
    execute(u"UPDATE format SET version = ?"_s, {format});
}

void PostgresStore::arrive()
{
    if (!m_arrived)
        m_arrived = !rows(u"SELECT pg_advisory_lock(?)"_s, {presenceKey(processId())}).isEmpty();
}

bool PostgresStore::isRunning(const QString &processId)
{
    return processId == this->processId()
           || value(u"SELECT pg_try_advisory_xact_lock_shared(?)"_s, {presenceKey(processId)}).toString()
                  != u"t";
}

void PostgresStore::listen(const std::function<void()> &woken)
{
    command(u"LISTEN countersign"_s);
    m_woken = woken;
    watchSocket();
}

void PostgresStore::watchSocket()
{
    if (!m_woken || !m_handle || m_notifier)
        return;
    m_notifier = std::make_unique<QSocketNotifier>(PQsocket(m_handle), QSocketNotifier::Read);
    QObject::connect(m_notifier.get(), &QSocketNotifier::activated, m_notifier.get(), [this] {
        if (PQconsumeInput(m_handle) == 1) {
            takeNotifications();
            return;
        }
        disconnect();
        notifyListener();
    });
}

void PostgresStore::takeNotifications()
{
    bool fromOthers = false;
    while (PGnotify *notification = PQnotifies(m_handle)) {
        fromOthers = fromOthers || notification->be_pid != PQbackendPID(m_handle);
        PQfreemem(notification);
    }
    if (fromOthers)
        notifyListener();
}

// Later, since the listener starts transactions of its own.
void PostgresStore::notifyListener()
{
    if (m_woken)
        QMetaObject::invokeMethod(&m_reconnection, m_woken, Qt::QueuedConnection);
}

} // namespace

std::unique_ptr<JournalStore> makePostgresStore(const Endpoint &location)
{
    return std::make_unique<PostgresStore>(location);
}

} // namespace Countersign
