namespace AttributeGrammars.Core.Support;

/// <summary>Numbers distinct values from 0, in the order of their first appearance.</summary>
internal sealed class Numbering<T>
    where T : notnull
{
    private readonly Dictionary<T, int> numbers = [];
    private readonly List<T> items = [];

    public int Count => items.Count;

    public IReadOnlyList<T> Items => items;

    public T this[int number] => items[number];

    public int Of(T item)
    {
        if (!numbers.TryGetValue(item, out var number))
        {
            numbers[item] = number = items.Count;
            items.Add(item);
        }

        return number;
    }
}
