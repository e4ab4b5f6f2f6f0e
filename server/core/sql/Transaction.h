#pragma once

#include "server/core/sql/SqlCall.h"
#include "server/database/Connection.h"

#include <mutex>

namespace Countersign {

// One BEGIN, with the connection that is pinned to it. Thread-safe: its statements take turns.
class Transaction
{
    Q_DISABLE_COPY_MOVE(Transaction)

public:
    // The sole use of the connection. A loss is noticed when the turn ends.
    class Turn
    {
    public:
        Turn(Turn &&) noexcept = default;
        Turn &operator=(Turn &&) = delete;
        ~Turn();

        [[nodiscard]] Connection &connection() const { return *m_transaction->m_connection; }
        // Call after a write has failed.
        void checkForLoss() const;

    private:
        friend class Transaction;
        Turn(Transaction &transaction, std::unique_lock<std::timed_mutex> lock);

        Transaction *m_transaction;
        std::unique_lock<std::timed_mutex> m_lock;
    };

    Transaction(const PreparedSql &begin, Connection connection, Gate &gate);
    ~Transaction();

    [[nodiscard]] const QString &id() const { return m_id; }
    [[nodiscard]] const std::shared_ptr<Database> &database() const { return m_database; }
    [[nodiscard]] bool hasWritten() const { return m_hasWritten; }
    // Why the transaction ended without being asked to; empty while it is open.
    [[nodiscard]] QString lossReason() const;
    [[nodiscard]] Error lossError() const;

    // Fails once the transaction has ended.
    [[nodiscard]] Result<Turn> takeTurn(const CancelToken &cancel);
    void noteWrite() { m_hasWritten = true; }

    [[nodiscard]] Result<void> runSavepoint(const PreparedSql &sql);
    // A failure counts as a loss.
    [[nodiscard]] Result<void> commit(const CancelToken &cancel);
    // Waits for a running statement. Does nothing once the transaction has ended.
    void rollBack(const QString &reason);

private:
    // These need the turn.
    void rollBackNow(const QString &reason);
    void end(const QString &statement, const Outcome &outcome);

    const QString m_id;
    const Requester m_requester;
    const std::shared_ptr<Database> m_database;
    Gate &m_gate;
    std::atomic_bool m_hasWritten = false;

    std::timed_mutex m_turnMutex; // guards the next two
    std::optional<Connection> m_connection;
    QStringList m_savepoints;

    mutable std::mutex m_reasonMutex;
    QString m_lossReason;
};

} // namespace Countersign
