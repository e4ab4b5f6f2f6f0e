#pragma once

#include "server/journal/Journal.h"

#include <QVariant>

namespace Countersign {

// The journal's connection. Its subclasses are all that knows which database holds the journal:
// the rest keeps to portable SQL, with `?` for each value. Belongs to the journal's thread.
//
// The first statement that fails makes the later ones do nothing, and transact() reports it. So
// the work inside a transaction reads straight through, with no check after each statement.
class JournalStore
{
public:
    // Creates the journal, or brings it up to the current format. A newer one is refused untouched.
    [[nodiscard]] static Result<std::unique_ptr<JournalStore>> open(const Endpoint &location);
    virtual ~JournalStore() = default;
    Q_DISABLE_COPY_MOVE(JournalStore)

    // Writes take turns, among all processes.
    [[nodiscard]] Result<> transact(Journal::Access access, const Journal::Work &work);
    // The hash of an audit entry that this transaction has written. By it a lost COMMIT is looked up.
    struct Proof
    {
        qint64 serial = 0;
        QString hash;
    };
    void setProof(const Proof &proof) { m_proof = proof; }
    // Set when the last transaction has failed, and yet may have been committed.
    [[nodiscard]] std::optional<Proof> doubt() const { return m_proof; }
    // In a write, which waits for the transaction in question to end.
    [[nodiscard]] bool wasCommitted(const Proof &proof);

    // Whether the last transaction changed any row.
    [[nodiscard]] bool hasChanged() const { return m_changed; }

    // For INSERT, UPDATE and DELETE.
    void execute(const QString &sql, const QVariantList &values = {});
    [[nodiscard]] QList<QVariantList> rows(const QString &sql, const QVariantList &values = {});
    // The first column of every row.
    [[nodiscard]] QStringList strings(const QString &sql, const QVariantList &values = {});
    // The first cell, which is null when there is no row.
    [[nodiscard]] QVariant value(const QString &sql, const QVariantList &values = {});

    [[nodiscard]] QString processId() const { return m_processId; }
    // In a write: lists this process in the journal, and returns its id.
    QString enrol();
    void enrolAsConsole();
    [[nodiscard]] bool hasEnrolled() const { return m_enrolled; }
    // In a transaction: whether a process that has enrolled is still there, however it may have ended.
    [[nodiscard]] virtual bool isRunning(const QString &processId) = 0;
    // In a transaction: calls `woken` from this thread's event loop after each later change by another
    // process.
    virtual void listen(const std::function<void()> &woken) = 0;

protected:
    struct Answer
    {
        QList<QVariantList> rows;
        bool changedRows = false;
    };

    explicit JournalStore(Endpoint location);

    [[nodiscard]] const Endpoint &location() const { return m_location; }
    [[nodiscard]] bool isConsole() const { return m_isConsole; }
    // Runs a statement whose answer is of no interest.
    void command(const QString &sql);
    void fail(const Error &error);
    [[nodiscard]] Error unusable(const QString &cause, const QString &remedy) const;

private:
    [[nodiscard]] virtual Result<> connect() = 0;
    [[nodiscard]] virtual Result<Answer> send(const QString &sql, const QVariantList &values) = 0;
    virtual void begin(Journal::Access access) = 0;
    virtual void commit(bool wakeOthers) = 0;
    [[nodiscard]] virtual int readFormat() = 0;
    // Before the first write to an empty database, outside any transaction.
    virtual void prepareToCreate() {}
    virtual void writeFormat(int format) = 0;
    // From now on, isRunning() is true of this process.
    virtual void arrive() = 0;

    [[nodiscard]] Result<> migrate();
    [[nodiscard]] Result<> attempt(Journal::Access access, const Journal::Work &work);
    Answer run(const QString &sql, QVariantList values);

    const Endpoint m_location;
    const QString m_processId;
    std::optional<Error> m_failure;
    std::optional<Proof> m_proof;
    int m_format = 0; // as the current transaction found it
    bool m_changed = false;
    bool m_enrolled = false;
    bool m_isConsole = false;
};

std::unique_ptr<JournalStore> makeSqliteStore(const Endpoint &location);
std::unique_ptr<JournalStore> makePostgresStore(const Endpoint &location);

} // namespace Countersign
