#include "server/core/sql/Transaction.h"

#include "server/base/System.h"
#include "server/core/sql/SqlErrors.h"
#include "server/database/Database.h"
#include "server/database/catalog/Catalog.h"

namespace Countersign {
namespace {

// A Proxy stays in its transaction when storage has left or failed it, and even answers COMMIT with success.
// A savepoint has to reach storage.
bool holdsInStorage(Connection &connection)
{
    return !connection.serverInfo().isProxy || connection.write(u"SAVEPOINT countersign_probe"_s).ok();
}

} // namespace

Transaction::Turn::Turn(Transaction &transaction, std::unique_lock<std::timed_mutex> lock)
    : m_transaction(&transaction)
    , m_lock(std::move(lock))
{
}

Transaction::Turn::~Turn()
{
    if (!m_lock || !m_transaction->m_connection)
        return;
    if (connection().isTransactionLost() || !connection().inTransaction())
        m_transaction->rollBackNow(u"The database ended the transaction, or its connection was lost."_tr);
}

void Transaction::Turn::checkForLoss() const
{
    // After any failed write PostgreSQL refuses the savepoint too, yet can go back to an earlier one.
    if (connection().dialect() == Dialect::MySql && connection().inTransaction()
        && !holdsInStorage(connection()))
        connection().rollback();
}

Transaction::Transaction(const PreparedSql &begin, Connection connection, Gate &gate)
    : m_id(System::randomId(u"tx-"_s))
    , m_requester(begin.call.requester)
    , m_database(begin.database)
    , m_gate(gate)
    , m_connection(std::move(connection))
{
}

Transaction::~Transaction()
{
    rollBack(u"The server stopped."_tr);
}

QString Transaction::lossReason() const
{
    const std::scoped_lock lock(m_reasonMutex);
    return m_lossReason;
}

Error Transaction::lossError() const
{
    return {ErrorCode::TransactionState, (u"The transaction is no longer open. "_tr + lossReason()).trimmed(),
            u"Send ROLLBACK, then start again from BEGIN."_tr};
}

Result<Transaction::Turn> Transaction::takeTurn(const CancelToken &cancel)
{
    std::unique_lock lock(m_turnMutex, std::defer_lock);
    while (!lock.try_lock_for(20ms)) {
        if (cancel.isCancelled())
            return cancelledBeforeSending();
    }
    if (!m_connection)
        return lossError();
    return Turn(*this, std::move(lock));
}

Result<void> Transaction::runSavepoint(const PreparedSql &sql)
{
    ASSIGN_OR_RETURN(const Turn turn, takeTurn(sql.call.cancel));
    const QString &type = sql.classification.type;
    const QString name = sql.classification.savepoint.toUpper();
    const bool creates = type == u"SAVEPOINT";
    const qsizetype position = creates ? m_savepoints.size() : m_savepoints.lastIndexOf(name);
    if (position < 0) {
        return Error{ErrorCode::TransactionState, u"The savepoint %1 does not exist."_tr.arg(name),
                     u"Name one that this transaction has set and not released."_tr};
    }
    // Named by position, so that a repeated name means the same on every database.
    RETURN_IF_ERROR(turn.connection().write(u"%1 countersign_savepoint_%2"_s.arg(type).arg(position)));
    const bool releases = type.startsWith(u"RELEASE");
    m_savepoints.resize(position);
    if (!releases)
        m_savepoints.append(name);
    if (!creates && !releases && m_hasWritten)
        m_gate.audit(m_requester, m_database->name(), type + u' ' + name, {Outcome::Status::Succeeded});
    return {};
}

Result<void> Transaction::commit(const CancelToken &cancel)
{
    ASSIGN_OR_RETURN(const Turn turn, takeTurn(cancel));
    if (m_hasWritten && !holdsInStorage(turn.connection())) {
        rollBackNow(u"Nothing was committed: a statement had failed, or the Proxy had lost its storage."_tr);
        return lossError();
    }
    const Result<void> committed = turn.connection().commit();
    if (!committed) {
        const std::scoped_lock lock(m_reasonMutex);
        m_lossReason = isOutcomeUnknown(committed.error())
                           ? u"Its COMMIT got no answer, so its changes may or may not have been kept."_tr
                           : u"Its COMMIT failed."_tr;
    }
    end(u"COMMIT"_s, committed ? Outcome{Outcome::Status::Succeeded} : outcomeOfFailure(committed.error()));
    return committed;
}

void Transaction::rollBack(const QString &reason)
{
    const std::scoped_lock lock(m_turnMutex);
    if (m_connection)
        rollBackNow(reason);
}

void Transaction::rollBackNow(const QString &reason)
{
    {
        const std::scoped_lock lock(m_reasonMutex);
        m_lossReason = reason;
    }
    end(u"ROLLBACK"_s, {Outcome::Status::RolledBack, std::nullopt, reason});
}

void Transaction::end(const QString &statement, const Outcome &outcome)
{
    // A connection that cannot roll back is broken, and closing it does the same.
    if (m_connection->inTransaction() || m_connection->isTransactionLost())
        m_connection->rollback();
    m_connection.reset();
    m_gate.voidTransaction(m_id);
    if (m_hasWritten) {
        m_database->catalog().invalidate();
        m_gate.audit(m_requester, m_database->name(), statement, outcome);
    }
}

} // namespace Countersign
