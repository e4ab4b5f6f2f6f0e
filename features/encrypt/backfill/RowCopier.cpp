#include "features/encrypt/backfill/RowCopier.h"

#include "server/base/Text.h"

#include <QMessageAuthenticationCode>

#include <atomic>

namespace Countersign::Encrypt {

namespace {

constexpr int maxCatchUpPasses = 3;

bool sameBytes(const Value &left, const Value &right)
{
    return left.isNull() == right.isNull() && left.bytes() == right.bytes();
}

// One wrong key in 256 leaves valid padding. Its noise is no UTF-8, which the Proxy shows as U+FFFD.
bool looksMisdecrypted(const Value &value)
{
    return value.bytes().contains("\xEF\xBF\xBD");
}

QList<RowAddress> addressesOf(const QList<RowCopy> &copies)
{
    QList<RowAddress> addresses;
    addresses.reserve(copies.size());
    for (const RowCopy &copy : copies)
        addresses.append(copy.address);
    return addresses;
}

} // namespace

bool CopyJob::changesKey() const
{
    return source.place.route == Place::Route::ThroughRules
           && target.place.route == Place::Route::ThroughRules;
}

QString CopyJob::shownSql(const QString &whichRows) const
{
    const bool inStorage = target.place.route == Place::Route::InStorage;
    return u"/* %1%2 */ UPDATE %3 SET %4"_s.arg(whichRows, inStorage ? u", in storage"_s : QString(),
                                                layout.sqlTable,
                                                rowAssignment(layout, target.place.column, markColumn));
}

RowCopier::RowCopier(TaskContext &context, CopyJob job, QByteArray markKey)
    : m_context(context)
    , m_job(std::move(job))
    , m_markKey(std::move(markKey))
{
}

Result<> RowCopier::copyAll()
{
    RETURN_IF_ERROR(pass(Compare::EveryRow, u"Copying and comparing rows"_tr));
    return {};
}

Result<> RowCopier::catchUp()
{
    for (int number = 1; number <= maxCatchUpPasses; ++number) {
        ASSIGN_OR_RETURN(const qint64 copied,
                         pass(Compare::ChangedRows, u"Catching up, pass %1"_tr.arg(number)));
        if (copied == 0)
            break;
    }
    return {};
}

Result<> RowCopier::settle()
{
    return scanTable(
        m_context, m_job.layout, m_job.source.storedColumn, u"Checking rows after the switch"_tr,
        [this](NodeRows &rows, const QList<RowAddress> &batch) { return settleBatch(rows, batch); });
}

Result<qint64> RowCopier::pass(Compare compare, const QString &phase)
{
    std::atomic<qint64> copied = 0;
    const auto visit = [&](NodeRows &rows, const QList<RowAddress> &batch) -> Result<> {
        ASSIGN_OR_RETURN(const qint64 count, copyBatch(rows, batch, compare));
        copied += count;
        return {};
    };
    RETURN_IF_ERROR(scanTable(m_context, m_job.layout, m_job.source.storedColumn, phase, visit));
    return copied.load();
}

Result<qint64> RowCopier::copyBatch(NodeRows &rows, const QList<RowAddress> &batch, Compare compare) const
{
    ASSIGN_OR_RETURN(const Sorted sorted, readSources(rows, batch, Locking::None));
    QList<RowCopy> copies = sorted.changed;
    if (compare == Compare::EveryRow) {
        ASSIGN_OR_RETURN(const QList<RowCopy> wrong, differing(rows, sorted.unchanged, Locking::None));
        copies += wrong;
    }
    if (!copies.isEmpty())
        RETURN_IF_ERROR(rows.transaction([&] { return writeExactly(rows, copies); }));
    return copies.size();
}

Result<> RowCopier::settleBatch(NodeRows &rows, const QList<RowAddress> &batch) const
{
    const Result<Sorted> sorted = readSources(rows, batch, Locking::None);
    if (!sorted)
        return settleUndecryptable(rows, batch, sorted.error());

    for (const RowCopy &copy : sorted->changed) {
        if (!m_job.changesKey() || !looksMisdecrypted(copy.content.value))
            continue;
        // If the new key does no better, the value really holds that character.
        const Result<> adopted = adoptCiphertext(rows, copy.address);
        if (!adopted && adopted.error().code != ErrorCode::QueryFailed)
            return adopted;
    }
    return sorted->changed.isEmpty() ? Result<>() : settleChanged(rows, addressesOf(sorted->changed));
}

Result<> RowCopier::settleChanged(NodeRows &rows, const QList<RowAddress> &changed) const
{
    return rows.transaction([&]() -> Result<> {
        ASSIGN_OR_RETURN(const MarkedValues targets,
                         rows.read(m_job.target.place, m_job.markColumn, changed, Locking::ForUpdate));
        // Read again under the locks: a row may have been replaced by another with the same key.
        ASSIGN_OR_RETURN(Sorted locked, readSources(rows, changed, Locking::ForUpdate));
        locked.changed.removeIf(
            [&](const RowCopy &copy) { return isNewer(targets.value(copy.address.id())); });
        return writeExactly(rows, locked.changed);
    });
}

// A Proxy takes a column's new key a moment before its new cipher column. What is written in that moment
// lands in the old column under the new key, and fails its whole batch. Halving finds those rows.
Result<> RowCopier::settleUndecryptable(NodeRows &rows, const QList<RowAddress> &batch,
                                        const Error &failure) const
{
    if (!m_job.changesKey() || failure.code != ErrorCode::QueryFailed)
        return failure;
    if (batch.size() == 1)
        return adoptCiphertext(rows, batch.constFirst());
    RETURN_IF_ERROR(settleBatch(rows, batch.first(batch.size() / 2)));
    return settleBatch(rows, batch.sliced(batch.size() / 2));
}

// Moves the old column's ciphertext to where its key applies, and leaves both sides holding its value.
Result<> RowCopier::adoptCiphertext(NodeRows &rows, const RowAddress &address) const
{
    const auto readTarget = [&] {
        return rows.read(m_job.target.place, m_job.markColumn, {address}, Locking::ForUpdate);
    };
    return rows.transaction([&]() -> Result<> {
        ASSIGN_OR_RETURN(MarkedValues targets, readTarget());
        if (!isNewer(targets.value(address.id()))) {
            RETURN_IF_ERROR(rows.copyStored(m_job.source.storedColumn, m_job.target.storedColumn, address));
            ASSIGN_OR_RETURN(targets, readTarget());
            if (looksMisdecrypted(targets.value(address.id()).value)) {
                return Error{ErrorCode::QueryFailed,
                             u"A row of %1 decrypts under neither key."_tr.arg(rows.node().toString()),
                             u"Write its value again through the Proxy, then apply the plan again."_tr};
            }
        }
        const Value value = targets.value(address.id()).value;
        const QList<RowCopy> copy{{address, {value, markOf(value)}}};
        RETURN_IF_ERROR(rows.write(m_job.source.place, m_job.markColumn, copy));
        return writeExactly(rows, copy);
    });
}

Result<RowCopier::Sorted> RowCopier::readSources(NodeRows &rows, const QList<RowAddress> &batch,
                                                 Locking locking) const
{
    ASSIGN_OR_RETURN(const MarkedValues sources,
                     rows.read(m_job.source.place, m_job.markColumn, batch, locking));
    Sorted sorted;
    for (const RowAddress &address : batch) {
        const auto source = sources.constFind(address.id());
        if (source == sources.cend())
            continue;
        if (source->value.kind() == ValueKind::Binary && !source->value.isNull()) {
            return Error{ErrorCode::InvalidState,
                         u"%1 holds a value that is not text, and the Proxy encrypts text only."_tr.arg(
                             rows.node().toString()),
                         u"Convert the column to text, then plan again."_tr};
        }
        const RowCopy copy{address, {source->value, markOf(source->value)}};
        if (!sameBytes(copy.content.mark, source->mark))
            sorted.changed.append(copy);
        else if (!source->value.isNull() || !m_job.keepsTargetUnderNull)
            sorted.unchanged.append(copy);
    }
    return sorted;
}

Result<QList<RowCopy>> RowCopier::differing(NodeRows &rows, const QList<RowCopy> &copies,
                                            Locking locking) const
{
    ASSIGN_OR_RETURN(const MarkedValues targets,
                     rows.read(m_job.target.place, m_job.markColumn, addressesOf(copies), locking));
    QList<RowCopy> result = copies;
    result.removeIf([&](const RowCopy &copy) {
        const auto target = targets.constFind(copy.address.id());
        return target == targets.cend() || sameBytes(target->value, copy.content.value);
    });
    return result;
}

Result<> RowCopier::writeExactly(NodeRows &rows, const QList<RowCopy> &copies) const
{
    RETURN_IF_ERROR(rows.write(m_job.target.place, m_job.markColumn, copies));
    ASSIGN_OR_RETURN(const QList<RowCopy> missed, differing(rows, copies, Locking::None));
    if (missed.isEmpty())
        return {};

    // A row that was deleted and inserted anew meanwhile has missed the write. By now it is locked.
    RETURN_IF_ERROR(rows.write(m_job.target.place, m_job.markColumn, missed));
    ASSIGN_OR_RETURN(const QList<RowCopy> altered, differing(rows, missed, Locking::ForUpdate));
    if (altered.isEmpty())
        return {};
    return Error{
        ErrorCode::InvalidState,
        u"%1 of %2 did not read back from %3 exactly as written, so the batch was rolled back."_tr.arg(
            Text::counted(altered.size(), u"row"_s), rows.node().toString(), m_job.target.place.column),
        u"Check that the column's type, length and character set can hold every value, then apply the "
        "plan again."_tr};
}

bool RowCopier::isNewer(const MarkedValue &target) const
{
    return !sameBytes(markOf(target.value), target.mark);
}

Value RowCopier::markOf(const Value &value) const
{
    if (value.isNull())
        return {};
    const QByteArray digest =
        QMessageAuthenticationCode::hash(value.bytes(), m_markKey, QCryptographicHash::Sha256);
    return {digest.toHex().left(markLength), ValueKind::Text};
}

} // namespace Countersign::Encrypt
