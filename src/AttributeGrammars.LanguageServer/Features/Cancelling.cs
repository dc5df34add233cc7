namespace AttributeGrammars.Editors;

internal static class Cancelling
{
    /// <summary>The same items, but a pass over them throws once the client has cancelled its request.</summary>
    public static IEnumerable<T> Until<T>(this IEnumerable<T> items, CancellationToken cancellation)
    {
        foreach (var item in items)
        {
            cancellation.ThrowIfCancellationRequested();
            yield return item;
        }
    }
}
