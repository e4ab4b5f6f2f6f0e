#pragma once

#include "features/encrypt/backfill/TableScan.h"

namespace Countersign::Encrypt {

struct CopySide
{
    Place place;
    QString storedColumn; // the physical column behind it
};

struct CopyJob
{
    TableLayout layout;
    QString column; // as the application knows it
    CopySide source;
    CopySide target;
    QString markColumn;
    // The target holds values that never reached the source, so a NULL there does not erase them.
    bool keepsTargetUnderNull = false;

    [[nodiscard]] bool changesKey() const;
    // What is sent for `whichRows`, as the operator sees it.
    [[nodiscard]] QString shownSql(const QString &whichRows) const;
};

// Copies one column into another while the application goes on writing.
//
// Each copy leaves a mark in its row: a keyed digest of the value copied. A source that no longer matches
// its mark was written since; so was a target that no longer does. Thus the table itself records what is
// left to do, and after the switch it tells which of two differing values is the newer.
// Values are compared here, byte for byte, never under a collation.
class RowCopier
{
public:
    RowCopier(TaskContext &context, CopyJob job, QByteArray markKey);

    // These two need the application to be on the source still. Whatever they copy, they read back.
    // Compares every row, and copies those that differ.
    [[nodiscard]] Result<> copyAll();
    // Copies the rows written since, in a few passes. Under steady writing some are always left.
    [[nodiscard]] Result<> catchUp();

    // With the application on the target: copies the source's last writes, where no newer one followed.
    [[nodiscard]] Result<> settle();

private:
    enum class Compare { EveryRow, ChangedRows };

    // By whether the source still matches its mark.
    struct Sorted
    {
        QList<RowCopy> changed;
        QList<RowCopy> unchanged;
    };

    Result<qint64> pass(Compare compare, const QString &phase);
    Result<qint64> copyBatch(NodeRows &rows, const QList<RowAddress> &batch, Compare compare) const;
    Result<> settleBatch(NodeRows &rows, const QList<RowAddress> &batch) const;
    Result<> settleChanged(NodeRows &rows, const QList<RowAddress> &changed) const;
    Result<> settleUndecryptable(NodeRows &rows, const QList<RowAddress> &batch, const Error &failure) const;
    Result<> adoptCiphertext(NodeRows &rows, const RowAddress &address) const;
    Result<Sorted> readSources(NodeRows &rows, const QList<RowAddress> &batch, Locking locking) const;
    Result<QList<RowCopy>> differing(NodeRows &rows, const QList<RowCopy> &copies, Locking locking) const;
    Result<> writeExactly(NodeRows &rows, const QList<RowCopy> &copies) const;
    // Whether the application has written the target since it was copied.
    bool isNewer(const MarkedValue &target) const;
    Value markOf(const Value &value) const;

    TaskContext &m_context;
    const CopyJob m_job;
    const QByteArray m_markKey;
};

// The number of characters in a mark.
inline constexpr int markLength = 32;

} // namespace Countersign::Encrypt
