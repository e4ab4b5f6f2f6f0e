#include "features/encrypt/backfill/TableScan.h"

#include "server/database/Database.h"
#include "server/workflow/PlanStep.h"

#include <QMutex>
#include <QThreadPool>

namespace Countersign::Encrypt {

namespace {

// Each row is a round trip through the Proxy, which more connections overlap.
constexpr qint64 maxScanConnections = 3;
constexpr qint64 rowsWorthAConnection = 500;

class TableScan
{
public:
    TableScan(TaskContext &context, const TableLayout &layout, const QString &sizedColumn,
              const QString &phase)
        : m_context(context)
        , m_layout(layout)
        , m_sizedColumn(sizedColumn)
        , m_phase(phase)
    {
    }

    Result<> run(const BatchVisitor &visit)
    {
        ASSIGN_OR_RETURN(Connection connection, m_context.database().connect(m_context.cancel()));
        for (const DataNode &node : m_layout.nodes) {
            ASSIGN_OR_RETURN(const qint64 rows, rowsOf(connection, node).count());
            m_total += rows;
        }
        m_context.report(m_phase, 0, m_total);

        QThreadPool helpers;
        helpers.setMaxThreadCount(maxScanConnections);
        for (qint64 i = 1; i < std::min(maxScanConnections, m_total / rowsWorthAConnection); ++i) {
            helpers.start([&] {
                // With the pool exhausted, the scan is only slower.
                if (auto another = m_context.database().connect(m_context.cancel()))
                    work(*another, visit);
            });
        }
        work(connection, visit);
        helpers.waitForDone();
        return m_outcome;
    }

private:
    struct Batch
    {
        const DataNode *node = nullptr;
        QList<RowAddress> rows;
    };

    NodeRows rowsOf(Connection &connection, const DataNode &node) const
    {
        return {connection, m_layout, node, m_context.cancel()};
    }

    void work(Connection &connection, const BatchVisitor &visit)
    {
        while (const std::optional<Batch> batch = take(connection)) {
            NodeRows rows = rowsOf(connection, *batch->node);
            finish(*batch, visit(rows, batch->rows));
        }
    }

    std::optional<Batch> take(Connection &connection)
    {
        const QMutexLocker lock(&m_mutex);
        while (m_outcome && m_nodeIndex < m_layout.nodes.size()) {
            const DataNode &node = m_layout.nodes.at(m_nodeIndex);
            const auto rows = rowsOf(connection, node).batchAfter(m_last, m_sizedColumn);
            if (!rows) {
                m_outcome = rows.error();
            } else if (rows->isEmpty()) {
                ++m_nodeIndex;
                m_last.reset();
            } else {
                m_last = rows->constLast();
                return Batch{&node, *rows};
            }
        }
        return {};
    }

    void finish(const Batch &batch, const Result<> &outcome)
    {
        const QMutexLocker lock(&m_mutex);
        if (!m_outcome)
            return;
        m_outcome = outcome;
        if (outcome) {
            m_done += batch.rows.size();
            m_context.report(m_phase, m_done, std::max(m_done, m_total));
        }
    }

    TaskContext &m_context;
    const TableLayout &m_layout;
    const QString m_sizedColumn;
    const QString m_phase;
    qint64 m_total = 0;

    QMutex m_mutex; // guards the rest
    qsizetype m_nodeIndex = 0;
    std::optional<RowAddress> m_last;
    qint64 m_done = 0;
    Result<> m_outcome;
};

} // namespace

Result<> scanTable(TaskContext &context, const TableLayout &layout, const QString &sizedColumn,
                   const QString &phase, const BatchVisitor &visit)
{
    return TableScan(context, layout, sizedColumn, phase).run(visit);
}

} // namespace Countersign::Encrypt
