#pragma once

#include "server/database/Connection.h"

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
    void setFullHandler(std::function<void()> handler) { m_fullHandler = std::move(handler); }

private:
    // Gives the bytes that the row took.
    virtual qsizetype append(std::span<const Cell> row) = 0;
    Truncation limitPassedBy(std::span<const Cell> row) const;

    const qsizetype m_maxRows;
    const qsizetype m_maxBytes;
    qsizetype m_bytes = 0;
    ResultSummary m_summary;
    std::function<void()> m_fullHandler;
};

class TextSink final : public RowSink
{
public:
    using RowSink::RowSink;
    Rows take();

private:
    qsizetype append(std::span<const Cell> row) override;

    QList<Row> m_rows;
};

class JsonSink final : public RowSink
{
public:
    using RowSink::RowSink;
    JsonRows take();

private:
    qsizetype append(std::span<const Cell> row) override;

    QByteArray m_json = "[";
    QList<qsizetype> m_cellEnds;
};

} // namespace Countersign::Db
