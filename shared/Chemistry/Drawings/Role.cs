namespace GraphSieve.Chemistry;

/// <summary>What a text is read for.</summary>
internal enum Role
{
    /// <summary>A molecule, unless it has features that only a pattern can have.</summary>
    Record,

    /// <summary>See <see cref="Substructure.ReadQuery"/>.</summary>
    Query,

    /// <summary>See <see cref="Substructure.ReadStored"/>.</summary>
    StoredPattern,
}
