namespace AttributeGrammars.Core.Analysis;

/// <summary>Lists of relations in which none is part of another. Whatever cycle a part closes, the whole closes too.</summary>
internal static class MaximalRelations
{
    public static bool Covers(this List<Relation> known, Relation relation) => known.Exists(other => other.Includes(relation));

    /// <summary>Adds the relation in place of its parts, unless it is covered. Tells whether it was added.</summary>
    public static bool KeepMaximal(this List<Relation> known, Relation relation)
    {
        if (known.Covers(relation))
        {
            return false;
        }

        known.RemoveAll(relation.Includes);
        known.Add(relation);
        return true;
    }
}
