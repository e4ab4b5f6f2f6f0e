#pragma once

#include "server/core/metadata/ConnectionCheck.h"

#include <QAbstractTableModel>

namespace Countersign {

// The configured databases, each with the outcome of its latest check.
class ConnectionsModel : public QAbstractTableModel
{
    Q_OBJECT

public:
    enum Field { Name, Environment, Approval, Target, Status, FieldCount };

    struct Entry
    {
        DatabaseConfig config;
        std::optional<ConnectionReport> report = {};
    };

    using QAbstractTableModel::QAbstractTableModel;

    // A database whose endpoint is unchanged keeps its report.
    void setDatabases(const QList<DatabaseConfig> &databases);
    // Ignored if the database has been changed or removed since.
    void setReport(const DatabaseConfig &checked, const ConnectionReport &report);

    // Null for a row that does not exist.
    [[nodiscard]] const Entry *entry(int row) const;
    // -1 for a name that does not exist.
    [[nodiscard]] int rowOf(const QString &name) const;

    [[nodiscard]] static QString approvalTitle(ApprovalMode mode);
    [[nodiscard]] static QString approvalMeaning(ApprovalMode mode);

    int rowCount(const QModelIndex &parent = {}) const override;
    int columnCount(const QModelIndex &parent = {}) const override;
    QVariant data(const QModelIndex &index, int role) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;

private:
    [[nodiscard]] static QString textOf(const Entry &entry, int field);

    QList<Entry> m_entries;
};

} // namespace Countersign
