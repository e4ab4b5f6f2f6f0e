#pragma once

#include "server/core/sql/Transaction.h"

#include <QDeadlineTimer>
#include <QHash>

#include <condition_variable>
#include <thread>

namespace Countersign {

// Each session's transaction. Thread-safe. One that is lost, or idle for too long, stays here until the
// client sends ROLLBACK, so that the rest of its writes cannot commit on their own.
class Transactions
{
    Q_DISABLE_COPY_MOVE(Transactions)

public:
    Transactions(Gate &gate, std::chrono::milliseconds idleLimit);
    ~Transactions();

    // The transaction that a statement belongs in, or null. It is not idle while the pointer is held.
    [[nodiscard]] Result<std::shared_ptr<Transaction>> join(const PreparedSql &sql);
    // BEGIN, COMMIT, ROLLBACK and savepoints.
    [[nodiscard]] Result<SqlResult> control(const PreparedSql &sql);
    [[nodiscard]] std::optional<TransactionStatus> statusOf(const QString &session);
    void endSession(const QString &session);

private:
    struct Entry
    {
        std::shared_ptr<Transaction> transaction;
        int users = 0;
        QDeadlineTimer idleDeadline;
    };

    Result<SqlResult> begin(const PreparedSql &sql);
    Result<void> checkRoomFor(const PreparedSql &sql) const;
    std::shared_ptr<Transaction> find(const QString &session);
    std::shared_ptr<Transaction> use(const QString &session);
    void forget(const QString &session, const Transaction &transaction);
    void rollBackIdle();

    Gate &m_gate;
    const std::chrono::milliseconds m_idleLimit;

    std::mutex m_mutex;
    std::condition_variable m_changed;
    QHash<QString, Entry> m_bySession;
    bool m_isStopping = false;
    std::thread m_idleWatcher; // started by the first BEGIN
};

} // namespace Countersign
