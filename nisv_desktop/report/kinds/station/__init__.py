"""What transformer stations and substations add to the data sheet."""
