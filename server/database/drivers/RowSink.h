#pragma once

#include "server/database/Connection.h"

#include <atomic>
#include <span>

namespace Countersign::Db {

// A view of a driver's buffer, in the form that Value describes. A boolean reads "true" or "false".
struct Cell
{
    QByteArrayView bytes;
    ValueKind kind = ValueKind::Text;
    bool isNull = true;
};

// Takes rows as a driver receives them, up to the limits.
class RowSink
{
public:
    explicit RowSink(const RunOptions &options);
    virtual ~RowSink() = default;
    Q_DISABLE_COPY_MOVE(RowSink)

    ResultSummary &summary() { return m_summary; }

    // False once a limit is passed; that row and all later ones are dropped.
    bool add(std::span<const Cell> row);
    bool isFull() const { return m_summary.isTruncated(); }
    // Dropped ones too. Another thread may watch it.
    const std::atomic<qsizetype> &rowsSeen() const { return m_rowsSeen; }
    void setFullHandler(std::function<void()> handler) { m_fullHandler = std::move(handler); }

private:
    // Gives the bytes that the row takes, and keeps it only if they fit in `room`.
    virtual qsizetype append(std::span<const Cell> row, qsizetype room) = 0;
    Truncation tryToKeep(std::span<const Cell> row);

    const qsizetype m_maxRows;
    qsizetype m_room;
    std::atomic<qsizetype> m_rowsSeen = 0;
    ResultSummary m_summary;
    std::function<void()> m_fullHandler;
};

class TextSink final : public RowSink
{
public:
    using RowSink::RowSink;
    Rows take();

private:
    qsizetype append(std::span<const Cell> row, qsizetype room) override;

    QList<Row> m_rows;
};

class JsonSink final : public RowSink
{
public:
    using RowSink::RowSink;
    JsonRows take();

private:
    qsizetype append(std::span<const Cell> row, qsizetype room) override;

    QByteArray m_json = "[";
    QList<qsizetype> m_cellEnds;
};

} // namespace Countersign::Db
