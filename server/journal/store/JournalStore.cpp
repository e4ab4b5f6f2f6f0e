#include "server/journal/store/JournalStore.h"

#include "server/journal/VisibleText.h"
#include "server/journal/store/JournalFormats.h"

#include <QUuid>

namespace Countersign {

JournalStore::JournalStore(Endpoint location)
    : m_location(std::move(location))
    , m_processId(QUuid::createUuid().toString(QUuid::Id128))
{
}

Result<std::unique_ptr<JournalStore>> JournalStore::open(const Endpoint &location)
{
    std::unique_ptr<JournalStore> store =
        location.driver == Driver::Sqlite ? makeSqliteStore(location) : makePostgresStore(location);
    RETURN_IF_ERROR(store->connect());
    RETURN_IF_ERROR(store->migrate());
    return store;
}

Result<> JournalStore::migrate()
{
    RETURN_IF_ERROR(transact(Journal::Access::Read, [](JournalStore &) { return Result<>(); }));
    if (m_format == currentJournalFormat)
        return {};
    if (m_format == 0)
        prepareToCreate();
    if (m_failure)
        return *m_failure;
    // Another process may get there first, so the write goes by the format that it finds itself.
    return transact(Journal::Access::Write, [this](JournalStore &) -> Result<> {
        if (m_format == currentJournalFormat)
            return {};
        writeFormat(currentJournalFormat);
        const QStringList statements = journalMigration(m_format, m_location.dialect);
        for (const QString &statement : statements)
            command(statement);
        return {};
    });
}

Result<> JournalStore::transact(Journal::Access access, const Journal::Work &work)
{
    const Result<> result = attempt(access, work);
    if (!m_proof)
        return result;

    // Only the answer to its COMMIT may have been lost.
    const Proof proof = *m_proof;
    std::optional<bool> isKept;
    std::ignore = attempt(Journal::Access::WriteLightly, [&](JournalStore &) -> Result<> {
        if (const bool isThere = wasCommitted(proof); !m_failure)
            isKept = isThere;
        return {};
    });
    if (isKept) {
        m_changed = *isKept;
        return *isKept ? Result<>() : result;
    }
    m_proof = proof;
    Error error = result.error();
    error.message += u" Its COMMIT got no answer, so its changes may or may not have been kept."_tr;
    return error;
}

bool JournalStore::wasCommitted(const Proof &proof)
{
    return value(u"SELECT hash FROM audit WHERE serial = ?"_s, {proof.serial}).toString() == proof.hash;
}

// Leaves m_proof set only if the COMMIT itself failed.
Result<> JournalStore::attempt(Journal::Access access, const Journal::Work &work)
{
    m_failure.reset();
    m_proof.reset();
    m_changed = false;
    begin(access);
    // Each time, since a newer version may have migrated the journal while this process ran.
    m_format = readFormat();
    if (m_format > currentJournalFormat) {
        fail(unusable(
            u"it has format %1, and this version reads format %2"_tr.arg(m_format).arg(currentJournalFormat),
            u"Upgrade Countersign, or use another journal."_tr));
    }
    Result<> result = m_failure ? *m_failure : work(*this);
    const bool commits = result && !m_failure;
    if (commits)
        commit(m_changed);
    if (!commits || !m_failure)
        m_proof.reset();
    if (m_failure)
        result = *m_failure;
    if (!result) {
        m_changed = false;
        std::ignore = send(u"ROLLBACK"_s, {});
    }
    m_failure.reset();
    return result;
}

void JournalStore::execute(const QString &sql, const QVariantList &values)
{
    if (run(sql, values).changedRows)
        m_changed = true;
}

QList<QVariantList> JournalStore::rows(const QString &sql, const QVariantList &values)
{
    return run(sql, values).rows;
}

QStringList JournalStore::strings(const QString &sql, const QVariantList &values)
{
    QStringList result;
    const QList<QVariantList> found = rows(sql, values);
    for (const QVariantList &row : found)
        result.append(row.first().toString());
    return result;
}

QVariant JournalStore::value(const QString &sql, const QVariantList &values)
{
    return rows(sql, values).value(0).value(0);
}

QString JournalStore::enrol()
{
    arrive();
    m_enrolled = true;
    execute(u"INSERT INTO processes (id) VALUES (?) ON CONFLICT DO NOTHING"_s, {m_processId});
    return m_processId;
}

void JournalStore::enrolAsConsole()
{
    m_isConsole = true;
    execute(u"UPDATE processes SET is_console = 1 WHERE id = ?"_s, {enrol()});
}

void JournalStore::command(const QString &sql)
{
    run(sql, {});
}

void JournalStore::fail(const Error &error)
{
    if (!m_failure)
        m_failure = error;
}

Error JournalStore::unusable(const QString &cause, const QString &remedy) const
{
    return {ErrorCode::JournalUnavailable,
            u"The journal %1 cannot be used: %2."_tr.arg(Journal::nameOf(m_location),
                                                         cause.endsWith(u'.') ? cause.chopped(1) : cause),
            u"No write runs without the journal. "_tr + remedy};
}

JournalStore::Answer JournalStore::run(const QString &sql, QVariantList values)
{
    if (m_failure)
        return {};
    for (QVariant &bound : values) {
        if (bound.typeId() == QMetaType::QString)
            bound = storableText(bound.toString());
    }
    Result<Answer> answer = send(sql, values);
    if (answer)
        return *std::move(answer);
    fail(answer.error());
    return {};
}

} // namespace Countersign
