#include "server/database/Connection.h"

#include "server/database/drivers/Failures.h"
#include "server/database/drivers/Pool.h"
#include "server/database/drivers/ReadText.h"
#include "server/database/drivers/RowSink.h"
#include "server/sql/Lexer.h"

namespace Countersign {

using Db::Watch;

namespace {

// A connection that has rested this long may have been forgotten by a firewall without a word.
constexpr auto trustedRest = 10s;
// A reused connection that breaks this soon was dead before the read; later, somebody ended the read itself.
constexpr auto deadOnArrival = 100ms;
// How long a statement may ignore a request to stop before its socket is closed. Closing costs a plain read
// nothing, but loses a transaction, leaves a write's outcome unknown, and can upset a Proxy.
constexpr auto readPatience = 500ms;
constexpr auto writePatience = 5000ms;
// Reading off a few surplus rows is cheaper than interrupting, and much cheaper than reconnecting.
constexpr auto drainBeforeInterrupt = 10ms;
constexpr auto drainBeforeClose = 1000ms;
// What the kernel may hold of rows that are yet to be read.
constexpr qint64 socketBufferBytes = 8 * 1024 * 1024;

bool holdsSeveralStatements(const QString &sql, Dialect dialect)
{
    if (!sql.contains(u';'))
        return false;
    bool ended = false;
    const QList<Token> tokens = tokenize(sql, dialect);
    for (const Token &token : tokens) {
        if (token.isSymbol(u";"))
            ended = true;
        else if (ended && token.kind != TokenKind::Comment)
            return true;
    }
    return false;
}

// Its own, or that of a foreign table, whose server may have committed all the same.
bool isAboutAConnection(const Error &error)
{
    return error.sqlState.startsWith(u"08");
}

} // namespace

bool isOutcomeUnknown(const Error &error)
{
    return error.sqlState == Db::completionUnknownState;
}

Error withPartialOutcome(Error error)
{
    error.message += u" Part of the statement may have taken effect all the same."_tr;
    error.remedy = u"Look at the tables and their indexes before sending it again."_tr;
    if (error.nativeCode.isEmpty())
        error.nativeCode = error.sqlState;
    error.sqlState = Db::completionUnknownState.toString();
    return error;
}

class Connection::Private
{
public:
    enum class Transaction { None, Open, Lost };
    enum class Check { Quick, RoundTrip };

    Private(std::shared_ptr<Db::Pool> pool, std::unique_ptr<Db::Link> link)
        : info(link->info())
        , m_pool(std::move(pool))
        , m_link(std::move(link))
    {
    }
    ~Private()
    {
        rollback();
        m_pool->release(std::move(m_link));
    }
    Q_DISABLE_COPY_MOVE(Private)

    Result<> read(const QString &sql, const RunOptions &options, Db::RowSink &sink);
    Result<> write(const QString &sql, const RunOptions &options, Db::RowSink &sink, bool repeated = false);
    Result<> begin();
    Result<> commit();
    void rollback();

    ServerInfo info;
    Transaction transaction = Transaction::None;

private:
    Result<> makeReady(Check check, const CancelToken &cancel);
    Result<> admit(const QString &sql) const;
    QString limited(const QString &sql, qsizetype maxRows) const;
    Result<> readOnce(const QString &sql, const RunOptions &options, Db::RowSink &sink);
    Result<> settle(Result<> result);
    std::chrono::milliseconds limitOf(const RunOptions &options) const;

    std::shared_ptr<Db::Pool> m_pool;
    std::unique_ptr<Db::Link> m_link; // null after it broke, until the next call
};

// Outside a transaction a dead connection is replaced before anything is sent.
Result<> Connection::Private::makeReady(Check check, const CancelToken &cancel)
{
    if (transaction == Transaction::Lost)
        return Db::lostTransactionError();
    if (cancel.isCancelled())
        return Db::cancelledError();
    if (transaction == Transaction::Open)
        return {};

    if (m_link && m_link->wasUsed()) {
        const bool ask = check == Check::RoundTrip || m_link->rest() > trustedRest;
        if (m_link->session().hasHungUp() || (ask && !m_link->answers(cancel)))
            m_link.reset();
    }
    if (!m_link) {
        ASSIGN_OR_RETURN(m_link, m_pool->open(cancel));
        info = m_link->info();
    }
    return {};
}

Result<> Connection::Private::admit(const QString &sql) const
{
    // Client libraries stop at a NUL, and would run just the part before it.
    if (sql.contains(QChar::Null)) {
        return Error{ErrorCode::UnsupportedSql, u"The statement holds a NUL character."_tr,
                     u"Remove it, or write it as an escape."_tr};
    }
    // These run a whole batch, whatever they are told.
    const bool runsBatches = info.isProxy || m_pool->endpoint().driver == Driver::Odbc;
    if (runsBatches && holdsSeveralStatements(sql, info.dialect))
        return Db::severalStatementsError();
    return {};
}

std::chrono::milliseconds Connection::Private::limitOf(const RunOptions &options) const
{
    const auto socketTimeout = m_pool->endpoint().socketTimeout;
    if (options.timeout == 0ms || socketTimeout == 0ms)
        return std::max(options.timeout, socketTimeout);
    return std::min(options.timeout, socketTimeout);
}

// Brings our idea of the transaction into line with the database's, after any call.
Result<> Connection::Private::settle(Result<> result)
{
    const bool broken = m_link->isBroken();
    const bool open = !broken && m_link->session().inTransaction();
    if (broken)
        m_link.reset();
    if (transaction == Transaction::None || open || (result && !broken)) {
        transaction = open ? Transaction::Open : Transaction::None;
        return result;
    }

    transaction = Transaction::Lost;
    if (result)
        return Db::lostTransactionError();
    Error error = result.error();
    error.message += broken ? u" The connection is gone, and the open transaction with it."_tr
                            : u" The database ended the open transaction."_tr;
    error.remedy = Db::lostTransactionError().remedy;
    return error;
}

Result<> Connection::Private::read(const QString &sql, const RunOptions &options, Db::RowSink &sink)
{
    RETURN_IF_ERROR(admit(sql));
    RETURN_IF_ERROR(makeReady(Check::Quick, options.cancel));
    const bool reused = m_link->wasUsed() && transaction == Transaction::None;
    const auto started = Watch::Clock::now();
    Result<> result = readOnce(sql, options, sink);

    const bool foundDead = reused && !result && result.error().code == ErrorCode::ConnectionInterrupted
                           && !sink.summary().hasResultSet()
                           && (!m_link->watch().wasSent() || Watch::Clock::now() - started < deadOnArrival);
    if (foundDead) {
        m_link.reset();
        RETURN_IF_ERROR(makeReady(Check::Quick, options.cancel));
        result = readOnce(sql, options, sink);
    }
    const bool oversized = sink.summary().truncation == Truncation::MaxBytes;
    if (oversized && sink.summary().rowCount == 0)
        result = Db::oversizedRowError(options.maxBytes);
    result = settle(result);
    // A client library keeps the buffer that its longest row needed.
    if (oversized && transaction == Transaction::None)
        m_link.reset();
    return result;
}

// A database that stops by itself needs no interrupting, and can plan for few rows.
QString Connection::Private::limited(const QString &sql, qsizetype maxRows) const
{
    if (maxRows == 0 || info.dialect == Dialect::Sqlite)
        return sql;
    // A MySQL session has a limit, which only the statement's own overrides. A Proxy ignores it.
    if (info.dialect == Dialect::MySql && !info.isProxy)
        return sql.contains(u"LIMIT", Qt::CaseInsensitive)
                   ? Db::withLoweredLimit(sql, info.dialect, maxRows + 1)
                   : sql;
    return Db::withRowLimit(sql, info.dialect, maxRows + 1);
}

Result<> Connection::Private::readOnce(const QString &sql, const RunOptions &options, Db::RowSink &sink)
{
    Watch &watch = m_link->watch();
    const bool inTransaction = transaction == Transaction::Open;
    // Surplus rows are never worth a transaction, so there they are read off if only closing would stop them.
    if (watch.canInterruptRows() || !inTransaction) {
        const auto delay = watch.canInterruptRows() ? drainBeforeInterrupt : drainBeforeClose;
        sink.setFullHandler([&watch, delay] { watch.stopIn(delay, Watch::Stop::Enough); });
    }

    const QString sent = limited(sql, options.maxRows);
    // Bytes can travel as hexadecimal digits.
    const Watch::FloodLimit flood{options.maxBytes > 0 ? 2 * options.maxBytes + socketBufferBytes : 0,
                                  &sink.rowsSeen()};
    const auto limit = limitOf(options);
    auto [result, stop] = m_link->run(
        {limit, inTransaction || info.isProxy ? writePatience : readPatience, options.cancel, flood}, [&] {
            return m_link->session().read({sent, options, sink});
        });
    // An interrupted read can answer as if it had finished, so its own result counts for nothing.
    if (stop == Watch::Stop::Flooded && !sink.isFull())
        sink.summary().truncation = Truncation::MaxBytes;
    if (stop == Watch::Stop::Enough || stop == Watch::Stop::Flooded)
        return {};
    if (stop != Watch::Stop::None)
        return Db::stoppedError(stop == Watch::Stop::Cancelled, limit);
    return result;
}

Result<> Connection::Private::write(const QString &sql, const RunOptions &options, Db::RowSink &sink,
                                    bool repeated)
{
    RETURN_IF_ERROR(admit(sql));
    RETURN_IF_ERROR(makeReady(repeated ? Check::Quick : Check::RoundTrip, options.cancel));
    const auto limit = limitOf(options);
    auto [result, stop] = m_link->run({limit, writePatience, options.cancel}, [&] {
        return m_link->session().write({sql, options, sink, repeated});
    });
    if (result)
        return settle(result);

    Error error =
        stop == Watch::Stop::None ? result.error() : Db::stoppedError(stop == Watch::Stop::Cancelled, limit);
    // A Proxy can report a stop that reached storage only after the commit.
    const bool unanswered =
        m_link->isBroken() || isAboutAConnection(error) || (info.isProxy && stop != Watch::Stop::None);
    if (unanswered && !isOutcomeUnknown(error) && m_link->watch().wasSent()
        && transaction == Transaction::None)
        error = Db::withUnknownOutcome(error);
    return settle(error);
}

Result<> Connection::Private::begin()
{
    if (transaction == Transaction::Open) {
        return Error{ErrorCode::TransactionState, u"A transaction is open already."_tr,
                     u"Send COMMIT or ROLLBACK first."_tr};
    }
    RETURN_IF_ERROR(makeReady(Check::RoundTrip, {}));
    return settle(
        m_link->run({m_pool->endpoint().connectTimeout}, [&] { return m_link->session().begin(); }).result);
}

Result<> Connection::Private::commit()
{
    if (transaction == Transaction::Lost)
        return Db::lostTransactionError();
    if (transaction == Transaction::None)
        return Error{ErrorCode::TransactionState, u"No transaction is open."_tr, u"Send BEGIN first."_tr};
    if (m_link->session().hasHungUp()) {
        m_link.reset();
        transaction = Transaction::Lost;
        return Error{ErrorCode::ConnectionInterrupted,
                     u"The connection was lost before COMMIT, and the open transaction with it."_tr,
                     Db::lostTransactionError().remedy};
    }

    Result<> result = m_link->run({limitOf({})}, [&] { return m_link->session().commit(); }).result;
    if (!result && (m_link->isBroken() || isAboutAConnection(result.error())))
        result = Db::withUnknownOutcome(result.error());
    transaction = Transaction::None;
    return settle(result);
}

// This cannot fail: a connection that will not roll back is closed, which does the same.
void Connection::Private::rollback()
{
    if (std::exchange(transaction, Transaction::None) == Transaction::None || !m_link)
        return;
    const auto outcome =
        m_link->run({m_pool->endpoint().connectTimeout}, [&] { return m_link->session().rollback(); });
    if (!outcome.result || m_link->isBroken())
        m_link.reset();
}

Connection::Connection(std::shared_ptr<Db::Pool> pool, std::unique_ptr<Db::Link> link)
    : d(std::make_unique<Private>(std::move(pool), std::move(link)))
{
}

Connection::Connection(Connection &&other) noexcept = default;
Connection &Connection::operator=(Connection &&other) noexcept = default;
Connection::~Connection() = default;

const ServerInfo &Connection::serverInfo() const
{
    return d->info;
}

Result<Rows> Connection::read(const QString &sql, const RunOptions &options)
{
    Db::TextSink sink(options);
    RETURN_IF_ERROR(d->read(sql, options, sink));
    return sink.take();
}

Result<JsonRows> Connection::readJson(const QString &sql, const RunOptions &options)
{
    Db::JsonSink sink(options);
    RETURN_IF_ERROR(d->read(sql, options, sink));
    return sink.take();
}

Result<Rows> Connection::write(const QString &sql, const RunOptions &options)
{
    Db::TextSink sink(options);
    RETURN_IF_ERROR(d->write(sql, options, sink));
    return sink.take();
}

Result<JsonRows> Connection::writeJson(const QString &sql, const RunOptions &options)
{
    Db::JsonSink sink(options);
    RETURN_IF_ERROR(d->write(sql, options, sink));
    return sink.take();
}

Result<QList<qint64>> Connection::writeMany(const QString &sql, const QList<QVariantList> &parameterLists,
                                            const RunOptions &options)
{
    QList<qint64> counts;
    RunOptions each = options;
    for (const QVariantList &parameters : parameterLists) {
        each.parameters = parameters;
        Db::TextSink sink(each);
        RETURN_IF_ERROR(d->write(sql, each, sink, !counts.isEmpty()));
        counts.append(sink.summary().affectedRows);
    }
    return counts;
}

Result<> Connection::begin()
{
    return d->begin();
}

Result<> Connection::commit()
{
    return d->commit();
}

void Connection::rollback()
{
    d->rollback();
}

bool Connection::inTransaction() const
{
    return d->transaction == Private::Transaction::Open;
}

bool Connection::isTransactionLost() const
{
    return d->transaction == Private::Transaction::Lost;
}

} // namespace Countersign
