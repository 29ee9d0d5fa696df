package solver

func (s *search) proposeSums() {}
