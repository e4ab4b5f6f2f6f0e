#include "server/core/sql/Transactions.h"

#include "server/base/Text.h"
#include "server/database/Database.h"

namespace Countersign {
namespace {

Error transactionError(const QString &message, const QString &remedy)
{
    return {ErrorCode::TransactionState, message, remedy};
}

bool isControl(const Classification &classification, QStringView type)
{
    return classification.statementClass == StatementClass::TransactionControl && classification.type == type;
}

} // namespace

Transactions::Transactions(Gate &gate, std::chrono::milliseconds idleLimit)
    : m_gate(gate)
    , m_idleLimit(idleLimit)
{
}

Transactions::~Transactions()
{
    {
        const std::scoped_lock lock(m_mutex);
        m_isStopping = true;
    }
    m_changed.notify_all();
    if (m_idleWatcher.joinable())
        m_idleWatcher.join();
}

std::shared_ptr<Transaction> Transactions::find(const QString &session)
{
    const std::scoped_lock lock(m_mutex);
    return m_bySession.value(session).transaction;
}

std::shared_ptr<Transaction> Transactions::use(const QString &session)
{
    const std::scoped_lock lock(m_mutex);
    const auto entry = m_bySession.find(session);
    if (entry == m_bySession.end())
        return {};
    ++entry->users;
    const auto release = [this, session, owner = entry->transaction](Transaction *) {
        const std::scoped_lock releaseLock(m_mutex);
        if (const auto used = m_bySession.find(session);
            used != m_bySession.end() && used->transaction == owner) {
            --used->users;
            used->idleDeadline.setRemainingTime(m_idleLimit);
            m_changed.notify_all();
        }
    };
    return {entry->transaction.get(), release};
}

Result<std::shared_ptr<Transaction>> Transactions::join(const PreparedSql &sql)
{
    const SqlCall &call = sql.call;
    const bool isNamed = !call.transactionId.isEmpty();
    if (call.sharesSession && !isNamed && sql.classification.isRead())
        return nullptr;
    // A caller who has lost the id must not keep the transaction from timing out by trying again.
    std::shared_ptr<Transaction> transaction = find(call.requester.session);
    if (transaction && (isNamed ? transaction->id() == call.transactionId : !call.sharesSession))
        transaction = use(call.requester.session);
    if (isNamed && (!transaction || transaction->id() != call.transactionId)) {
        return transactionError(
            u"That transaction_id names no open transaction of this session."_tr,
            u"Leave it out to work outside a transaction, or send BEGIN for a new one."_tr);
    }
    if (!transaction)
        return transaction;

    const bool isLost = !transaction->lossReason().isEmpty();
    if (call.sharesSession && !isNamed && !(isLost && isControl(sql.classification, u"ROLLBACK"))) {
        return isLost
                   ? transaction->lossError()
                   : transactionError(
                       u"This caller has an open transaction, and the call does not name it."_tr,
                       u"Pass the transaction_id that BEGIN returned. If that is lost, wait until the transaction times out, and send ROLLBACK."_tr);
    }
    const bool ends = sql.classification.statementClass == StatementClass::TransactionControl;
    if (!isLost && !ends && transaction->database() != sql.database) {
        return transactionError(
            u"The open transaction is bound to the database %1."_tr.arg(transaction->database()->name()),
            u"Send COMMIT or ROLLBACK before working on another."_tr);
    }
    return transaction;
}

Result<SqlResult> Transactions::control(const PreparedSql &sql)
{
    const Classification &statement = sql.classification;
    if (isControl(statement, u"BEGIN") || isControl(statement, u"START TRANSACTION"))
        return begin(sql);
    ASSIGN_OR_RETURN(const std::shared_ptr<Transaction> transaction, join(sql));
    if (!transaction)
        return transactionError(
            u"No transaction is open, so %1 has nothing to act on."_tr.arg(statement.type),
            u"Send BEGIN first."_tr);
    if (statement.statementClass == StatementClass::Savepoint) {
        RETURN_IF_ERROR(transaction->runSavepoint(sql));
        return SqlResult{.message = u"%1 %2 is done."_tr.arg(statement.type, statement.savepoint.toUpper()),
                         .transactionId = transaction->id()};
    }

    SqlResult result{.message = u"The transaction is committed."_tr};
    if (isControl(statement, u"COMMIT")) {
        RETURN_IF_ERROR(transaction->commit(sql.call.cancel));
    } else {
        const QString loss = transaction->lossReason();
        transaction->rollBack(u"The client sent ROLLBACK."_tr);
        result.message = loss.isEmpty() ? u"The transaction is rolled back."_tr
                                        : u"The transaction had already ended. "_tr + loss;
    }
    forget(sql.call.requester.session, *transaction);
    return result;
}

Result<void> Transactions::checkRoomFor(const PreparedSql &sql) const
{
    if (const auto entry = m_bySession.constFind(sql.call.requester.session); entry != m_bySession.cend()) {
        if (!entry->transaction->lossReason().isEmpty())
            return entry->transaction->lossError();
        return transactionError(u"A transaction is already open."_tr, u"Send COMMIT or ROLLBACK first."_tr);
    }
    const auto pinned = std::count_if(m_bySession.cbegin(), m_bySession.cend(), [&sql](const Entry &entry) {
        return entry.transaction->database() == sql.database && entry.transaction->lossReason().isEmpty();
    });
    // One connection stays free for everybody's other calls.
    if (pinned >= qMax(1, sql.database->config().maxConnections - 1)) {
        return Error{
            ErrorCode::LimitExceeded,
            u"%1 already has %2."_tr.arg(sql.database->name(), Text::counted(pinned, u"open transaction"_s)),
            u"Try again later, or raise its maxConnections."_tr};
    }
    return {};
}

Result<SqlResult> Transactions::begin(const PreparedSql &sql)
{
    std::unique_lock lock(m_mutex);
    RETURN_IF_ERROR(checkRoomFor(sql));
    lock.unlock();
    ASSIGN_OR_RETURN(Connection connection, sql.database->connect(sql.call.cancel));
    RETURN_IF_ERROR(connection.begin());
    const auto transaction = std::make_shared<Transaction>(sql, std::move(connection), m_gate);

    const std::scoped_lock insertLock(m_mutex);
    RETURN_IF_ERROR(checkRoomFor(sql)); // another BEGIN may have overtaken this one
    m_bySession.insert(sql.call.requester.session, {transaction, 0, QDeadlineTimer(m_idleLimit)});
    if (!m_idleWatcher.joinable())
        m_idleWatcher = std::thread(&Transactions::rollBackIdle, this);
    m_changed.notify_all();
    return SqlResult{.message =
                         u"The transaction is open. It is rolled back after %1 without a statement."_tr.arg(
                             Text::counted(m_idleLimit / 1s, u"second"_s)),
                     .transactionId = transaction->id()};
}

void Transactions::forget(const QString &session, const Transaction &transaction)
{
    const std::scoped_lock lock(m_mutex);
    if (m_bySession.value(session).transaction.get() == &transaction)
        m_bySession.remove(session);
}

std::optional<TransactionStatus> Transactions::statusOf(const QString &session)
{
    const std::scoped_lock lock(m_mutex);
    const Transaction *transaction = m_bySession.value(session).transaction.get();
    if (!transaction)
        return std::nullopt;
    return TransactionStatus{transaction->database()->name(), transaction->hasWritten(),
                             transaction->lossReason()};
}

void Transactions::endSession(const QString &session)
{
    if (const std::shared_ptr<Transaction> transaction = use(session)) {
        transaction->rollBack(u"Its session ended."_tr);
        forget(session, *transaction);
    }
}

void Transactions::rollBackIdle()
{
    const QString reason = u"It was rolled back after %1 without a statement."_tr.arg(
        Text::counted(m_idleLimit / 1s, u"second"_s));
    std::unique_lock lock(m_mutex);
    while (!m_isStopping) {
        Entry next{.idleDeadline = QDeadlineTimer(1h)};
        for (const Entry &entry : std::as_const(m_bySession)) {
            if (entry.users == 0 && entry.idleDeadline < next.idleDeadline
                && entry.transaction->lossReason().isEmpty())
                next = entry;
        }
        if (next.transaction && next.idleDeadline.hasExpired()) {
            lock.unlock();
            std::exchange(next.transaction, nullptr)->rollBack(reason);
            lock.lock();
        } else {
            next.transaction.reset();
            m_changed.wait_for(lock, next.idleDeadline.remainingTimeAsDuration());
        }
    }
}

} // namespace Countersign
