namespace AttributeGrammars.Editors;

/// <summary>No grammar says what a statement or a declaration is, but they are what its lists hold.</summary>
internal static class ListItems
{
    public static bool IsItem(object node) => Places.ParentOf((IIncrementalNode)node) is not { } parent
        || !Array.Exists(parent.Describe().ChildList, child => !child.IsList && ReferenceEquals(parent.ValueAt(child.Number), node));
}
