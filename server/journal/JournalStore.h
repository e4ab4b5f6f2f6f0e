#pragma once

#include "server/journal/Journal.h"
#include "server/journal/Presence.h"

#include <QSqlQuery>
#include <QVariant>

#include <unordered_map>

namespace Countersign {

// The journal's connection. With Presence, it is all that knows the journal to be SQLite: the
// rest of this folder keeps to portable SQL. Belongs to the journal's thread.
//
// The first statement that fails makes the later ones do nothing, and transact() reports it. So
// the work inside a transaction reads straight through, with no check after each statement.
class JournalStore
{
public:
    static constexpr int formatVersion = 1;

    [[nodiscard]] static Result<std::unique_ptr<JournalStore>> open(const QString &path);
    ~JournalStore();
    Q_DISABLE_COPY_MOVE(JournalStore)

    [[nodiscard]] Result<> transact(Journal::Access access, const Journal::Work &work);
    // Whether the last transaction changed any row.
    [[nodiscard]] bool hasChanged() const { return m_changed; }

    // Returns the number of rows changed.
    int execute(const QString &sql, const QVariantList &values = {});
    [[nodiscard]] QList<QVariantList> rows(const QString &sql, const QVariantList &values = {});
    // The first column of every row.
    [[nodiscard]] QStringList strings(const QString &sql, const QVariantList &values = {});
    // The first cell, which is null when there is no row.
    [[nodiscard]] QVariant value(const QString &sql, const QVariantList &values = {});

    [[nodiscard]] Presence &presence() { return m_presence; }
    // In a write: lists this process in the journal, and returns its id.
    QString enrol();

private:
    explicit JournalStore(const QString &path);

    [[nodiscard]] Result<> connect();
    [[nodiscard]] Result<bool> hasSchema();
    [[nodiscard]] Result<> enableWriteAheadLog();
    QSqlQuery *run(const QString &sql, const QVariantList &values);
    void fail(const QString &cause);

    const QString m_path;
    Presence m_presence;
    std::unordered_map<QString, QSqlQuery> m_prepared;
    std::optional<Error> m_failure;
    bool m_changed = false;
};

} // namespace Countersign
