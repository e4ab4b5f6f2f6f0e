#pragma once

#include <QAbstractTableModel>

namespace Countersign {

// A table that is loaded whole, again and again, while its selection and scroll position stay put.
class KeyedModel : public QAbstractTableModel
{
    Q_OBJECT

public:
    explicit KeyedModel(QStringList headings, QObject *parent = nullptr);

    int rowCount(const QModelIndex &parent = {}) const override;
    int columnCount(const QModelIndex &parent = {}) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role = Qt::DisplayRole) const override;

    // Invalid when no row has that key.
    [[nodiscard]] QModelIndex indexOf(const QString &key) const;

protected:
    [[nodiscard]] QString keyOf(const QModelIndex &index) const { return m_keys.value(index.row()); }

    // Makes the rows those of `items`, which it keeps in `store` under unique keys.
    template<typename Item>
    void setItems(QHash<QString, Item> &store, const QList<Item> &items, QString Item::*key)
    {
        QStringList keys;
        QHash<QString, Item> fresh;
        for (const Item &item : items) {
            if (!fresh.contains(item.*key))
                keys.append(item.*key);
            fresh.insert(item.*key, item);
        }
        // Views read the rows that are going as well as those that are coming.
        store.insert(fresh);
        setKeys(keys);
        store = std::move(fresh);
    }

private:
    void setKeys(const QStringList &keys);
    void keepRowsInOrderWith(const QStringList &keys);

    const QStringList m_headings;
    QStringList m_keys;
};

} // namespace Countersign
