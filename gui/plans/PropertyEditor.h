#pragma once

#include <QJsonObject>
#include <QWidget>

class QLineEdit;
class QPushButton;
class QVBoxLayout;

namespace Countersign {

// An algorithm's properties, as rows of a key and a value. A secret value is shown as dots.
class PropertyEditor : public QWidget
{
    Q_OBJECT

public:
    explicit PropertyEditor(QWidget *parent = nullptr);

    // The field for that key's value, in a row that is added if there is none.
    QLineEdit *valueField(const QString &key, bool isSecret = false);
    // Without the rows that lack a key or a value.
    [[nodiscard]] QJsonObject properties() const;

private:
    struct Row
    {
        QLineEdit *key;
        QLineEdit *value;
        bool isSecret = false; // whatever its key suggests
    };

    Row &addRow();
    void updateRows();

    QVBoxLayout *m_layout;
    QPushButton *m_add;
    QList<Row> m_rows;
};

} // namespace Countersign
